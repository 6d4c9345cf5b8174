package io.kdemode.io.internal;

import io.kdemode.api.InputException;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The state of a file that rows are served from, to tell later whether it has changed. */
record Stamp(File file, long length, long modified) {
    static @Nullable Stamp of(Path path) {
        if (!path.getFileSystem().equals(java.nio.file.FileSystems.getDefault())) {
            return null;
        }
        File file = path.toFile();
        return new Stamp(file, file.length(), file.lastModified());
    }

    /** A file that was deleted is still whole for those who have it open. */
    void requireUnchanged() {
        if (file.exists() && (file.length() != length || file.lastModified() != modified)) {
            throw new InputException(file + " changed while it was in use, so the result cannot be trusted");
        }
    }
}
