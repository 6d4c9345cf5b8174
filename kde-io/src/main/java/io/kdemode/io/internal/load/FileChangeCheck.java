package io.kdemode.io.internal.load;

import io.kdemode.api.InputException;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The size and time of a file that is read in place, kept to detect a change to it. */
record FileChangeCheck(File file, long length, long modified) {
    static @Nullable FileChangeCheck of(Path path) {
        if (!path.getFileSystem().equals(java.nio.file.FileSystems.getDefault())) {
            return null;
        }
        File file = path.toFile();
        return new FileChangeCheck(file, file.length(), file.lastModified());
    }

    /** Deletion is no change: an open handle still reads the old content. */
    void requireUnchanged() {
        if (file.exists() && (file.length() != length || file.lastModified() != modified)) {
            throw new InputException(file + " changed while it was in use, so the result cannot be trusted");
        }
    }
}
