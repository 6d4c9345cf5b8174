package io.kdemode.io.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides what stays in memory, and owns the files that hold the rest. One thread fills it; then any may read.
 *
 * <p>Memory here is outside the heap, where no collector copies it, so that what is resident is what is held.
 */
public final class Store implements Closeable {
    /** Memory stays near the size of the data as float32, even where exactness needs float64. */
    private static final double BYTES_PER_NUMBER = 1.4 * Float.BYTES;

    private static final long ALLOWANCE = 128L << 20;
    private static final int MAP_SHIFT = 30;

    private final long ceiling;
    private final Deque<Closeable> open = new ArrayDeque<>();
    private long numbers;
    private long held;
    private @Nullable Scratch spill;
    private @Nullable DiskFile spilled;

    /** Makes a store that holds at most so many bytes in memory. */
    public Store(long ceiling) {
        this.ceiling = ceiling;
    }

    /** Makes a store that holds at most half the size of the heap in memory. */
    public Store() {
        this(Runtime.getRuntime().maxMemory() / 2);
    }

    /** Announces more coordinates, which earn more memory. */
    public void expect(long count) {
        numbers += count;
    }

    boolean admit(long bytes) {
        boolean fits = held + bytes <= Math.min((double) ceiling, ALLOWANCE + BYTES_PER_NUMBER * (double) numbers);
        if (fits) {
            held += bytes;
        }
        return fits;
    }

    /** Serves a file where it lies: mapped if it fits in memory, since mapped pages are resident, or else in pieces. */
    public Bytes inPlace(Path path, long size) throws IOException {
        if (!admit(size)) {
            return own(new DiskFile(path));
        }
        List<Bytes> chunks = new ArrayList<>();
        try (FileChannel channel = FileChannel.open(path)) {
            for (long start = 0; start < size; start += 1L << MAP_SHIFT) {
                long length = Math.min(size - start, 1L << MAP_SHIFT);
                chunks.add(Bytes.of(channel.map(FileChannel.MapMode.READ_ONLY, start, length)));
            }
        }
        return new Chunks(chunks, MAP_SHIFT);
    }

    /** Moves the content of a buffer to disk. */
    Bytes spill(ByteBuffer buffer) {
        if (spill == null || spilled == null) {
            spill = scratch();
            try {
                spilled = own(new DiskFile(spill.path()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            spill.unlink();
        }
        byte[] piece = new byte[Math.min(buffer.remaining(), 1 << 16)];
        long first = spill.append(piece, 0);
        while (buffer.hasRemaining()) {
            int count = Math.min(piece.length, buffer.remaining());
            buffer.get(piece, 0, count);
            spill.append(piece, count);
        }
        DiskFile file = spilled;
        return (position, length) -> file.view(first + position, length);
    }

    /** Returns a new temporary file, which is deleted when the store is closed. */
    public Scratch scratch() {
        return own(new Scratch());
    }

    private <T extends Closeable> T own(T resource) {
        open.push(resource);
        return resource;
    }

    @Override
    public synchronized void close() {
        IOException failure = null;
        while (!open.isEmpty()) {
            try {
                open.pop().close();
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw new UncheckedIOException(failure);
        }
    }
}
