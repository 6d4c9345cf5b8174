package io.kdemode.cli.shell;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** A temporary file that is either renamed to its target in one step or deleted, even if the JVM is stopped. */
record AtomicFile(Path path, Path target) implements Closeable {
    /** The files to delete at shutdown. Its lock also guards {@link #stopping}. */
    private static final Set<Path> UNFINISHED = new HashSet<>();

    private static boolean stopping;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(AtomicFile::deleteUnfinished, "kdemode-cleanup"));
    }

    static AtomicFile beside(Path target) throws IOException {
        // Files.createTempFile would ignore the umask and leave the result unreadable to others.
        Path path = target.resolveSibling(
                ".kdemode-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        synchronized (UNFINISHED) {
            if (stopping) {
                throw new InterruptedIOException("interrupted");
            }
            UNFINISHED.add(Files.createFile(path));
        }
        return new AtomicFile(path, target);
    }

    void publish(OutputContent<OutputStream> content) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (old != null && Files.exists(target)) {
                Files.setPosixFilePermissions(path, old.readAttributes().permissions());
            }
            OutputStream stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
            content.writeTo(stream);
            stream.flush();
            channel.force(false);
        }
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        synchronized (UNFINISHED) {
            Files.deleteIfExists(path);
            UNFINISHED.remove(path);
        }
    }

    private static void deleteUnfinished() {
        synchronized (UNFINISHED) {
            stopping = true;
            for (Path path : UNFINISHED) {
                path.toFile().delete();
            }
        }
    }
}
