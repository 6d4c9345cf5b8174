package io.kdemode.io.internal.store;

import io.kdemode.api.InputException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary file that only grows. */
public final class TemporaryFile implements Closeable {
    /** The disk space that is left free for other programs. */
    private static final long RESERVE = 128L << 20;

    private final File file;
    private final File directory;
    private final RandomAccessFile out;
    private long size;

    TemporaryFile() {
        directory = new File(System.getProperty("java.io.tmpdir"));
        try {
            file = Files.createTempFile(directory.toPath(), "kdemode-", ".tmp").toFile();
            file.deleteOnExit();
            out = new RandomAccessFile(file, "rw");
        } catch (IOException e) {
            throw refusal(e);
        }
    }

    /** Returns where the file is. */
    public Path path() {
        return file.toPath();
    }

    /** Adds bytes to the end, and returns where they begin. */
    public long append(byte[] bytes, int length) {
        try {
            long free = directory.getUsableSpace();
            if (free > 0 && free < RESERVE + length) {
                throw new IOException("the disk is nearly full");
            }
            out.write(bytes, 0, length);
        } catch (IOException e) {
            throw refusal(e);
        }
        size += length;
        return size - length;
    }

    /** Deletes the file while it is open, where the system allows it, so that a killed process leaves nothing behind. */
    void unlink() {
        file.delete();
    }

    private InputException refusal(IOException cause) {
        return new InputException(
                "it needs a temporary file, but none can be written in " + directory + " (" + cause.getMessage()
                        + "); choose another place with JAVA_OPTS=-Djava.io.tmpdir=DIR, or save the data as"
                        + " uncompressed NPY, which is read in place",
                cause);
    }

    @Override
    public void close() throws IOException {
        out.close();
        unlink();
    }
}
