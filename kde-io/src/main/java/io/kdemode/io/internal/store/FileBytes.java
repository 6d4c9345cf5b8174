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
final class FileBytes implements ByteStorage, Closeable {
    /** Short rows are requested a few hundred bytes at a time, so one system call reads for many requests. */
    private static final int READ_AHEAD = 1 << 14;

    private static final ThreadLocal<Window> WINDOW = ThreadLocal.withInitial(Window::new);
    private static final AtomicLong SERIALS = new AtomicLong();

    private final long serial = SERIALS.incrementAndGet();
    private final Path path;
    private final FileChannel channel;

    /** An interrupt closes a channel for every thread. This slower handle keeps the rows readable afterwards. */
    private final RandomAccessFile fallback;

    private volatile boolean closed;

    FileBytes(Path path) throws IOException {
        this.path = path;
        fallback = new RandomAccessFile(path.toFile(), "r");
        try {
            channel = FileChannel.open(path);
        } catch (IOException e) {
            fallback.close();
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
            return readFallback(buffer, position);
        }
        int before = buffer.position();
        try {
            return channel.read(buffer, position);
        } catch (ClosedChannelException e) {
            return readFallback(buffer.position(before), position);
        }
    }

    private synchronized int readFallback(ByteBuffer buffer, long position) throws IOException {
        byte[] bytes = new byte[buffer.remaining()];
        fallback.seek(position);
        int count = fallback.read(bytes);
        buffer.put(bytes, 0, Math.max(count, 0));
        return count;
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try (fallback) {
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
