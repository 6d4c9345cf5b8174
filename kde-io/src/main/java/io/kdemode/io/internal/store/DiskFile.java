package io.kdemode.io.internal.store;

import io.kdemode.api.InputException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** A file that is read piece by piece, and so takes no resident memory however large it is. */
final class DiskFile implements Bytes, Closeable {
    /** Narrow rows are asked for a few hundred bytes at a time, which is too little for a system call. */
    private static final int READ_AHEAD = 1 << 14;

    private static final ThreadLocal<Window> WINDOW = ThreadLocal.withInitial(Window::new);
    private static final AtomicLong SERIALS = new AtomicLong();

    private final long serial = SERIALS.incrementAndGet();
    private final Path path;
    private final FileChannel channel;

    /** An interrupt closes a channel for every thread. This slower handle keeps the rows readable afterwards. */
    private final RandomAccessFile spare;

    private volatile boolean closed;

    DiskFile(Path path) throws IOException {
        this.path = path;
        spare = new RandomAccessFile(path.toFile(), "r");
        try {
            channel = FileChannel.open(path);
        } catch (IOException e) {
            spare.close();
            throw e;
        }
    }

    @Override
    public ByteBuffer view(long position, int length) {
        if (closed) {
            throw new IllegalStateException("the table is closed");
        }
        Window window = WINDOW.get();
        ByteBuffer buffer = window.buffer;
        if (window.serial != serial || position < window.start || position + length > window.start + buffer.limit()) {
            window.serial = 0;
            buffer.clear().limit(Math.max(length, READ_AHEAD));
            try {
                while (buffer.position() < length) {
                    if (read(buffer, position + buffer.position()) < 0) {
                        throw new EOFException("it was cut short while in use");
                    }
                }
            } catch (IOException e) {
                throw new InputException("cannot read " + path + ": " + e.getMessage(), e);
            }
            buffer.flip();
            window.serial = serial;
            window.start = position;
        }
        return buffer.slice((int) (position - window.start), length);
    }

    private int read(ByteBuffer buffer, long position) throws IOException {
        if (Thread.currentThread().isInterrupted() || !channel.isOpen()) {
            return readSpare(buffer, position);
        }
        int before = buffer.position();
        try {
            return channel.read(buffer, position);
        } catch (ClosedChannelException e) {
            return readSpare(buffer.position(before), position);
        }
    }

    private synchronized int readSpare(ByteBuffer buffer, long position) throws IOException {
        byte[] bytes = new byte[buffer.remaining()];
        spare.seek(position);
        int count = spare.read(bytes);
        buffer.put(bytes, 0, Math.max(count, 0));
        return count;
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try (spare) {
            channel.close();
        }
    }

    /** The piece of some file that a thread read last. */
    private static final class Window {
        final ByteBuffer buffer = ByteBuffer.allocateDirect(MAX_VIEW);
        long serial;
        long start;
    }
}
