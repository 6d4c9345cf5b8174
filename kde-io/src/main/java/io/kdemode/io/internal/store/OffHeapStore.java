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
 * <p>The memory is outside the heap, so the garbage collector never needs room for a second copy.
 */
public final class OffHeapStore implements Closeable {
    /** The memory budget for each coordinate. It is near the size of a float32, so large float64 data partly spills to disk. */
    private static final double BYTES_PER_NUMBER = 1.4 * Float.BYTES;

    private static final long ALLOWANCE = 128L << 20;
    private static final int MAP_SHIFT = 30;

    private final long ceiling;
    private final Deque<Closeable> open = new ArrayDeque<>();
    private long numbers;
    private long held;
    private @Nullable TemporaryFile spill;
    private @Nullable FileBytes spilled;

    /** Makes a store that holds at most so many bytes in memory. */
    public OffHeapStore(long ceiling) {
        this.ceiling = ceiling;
    }

    /** Makes a store that holds at most half the size of the heap in memory. */
    public OffHeapStore() {
        this(Runtime.getRuntime().maxMemory() / 2);
    }

    /** Raises the memory budget by that of {@code count} more coordinates. */
    public void expect(long count) {
        numbers += count;
    }

    boolean reserve(long bytes) {
        boolean fits = held + bytes <= Math.min((double) ceiling, ALLOWANCE + BYTES_PER_NUMBER * (double) numbers);
        if (fits) {
            held += bytes;
        }
        return fits;
    }

    /** Opens a file without copying it. It is mapped if it fits the memory budget, and otherwise read piece by piece. */
    public ByteStorage inPlace(Path path, long size) throws IOException {
        if (!reserve(size)) {
            return own(new FileBytes(path));
        }
        List<ByteStorage> chunks = new ArrayList<>();
        try (FileChannel channel = FileChannel.open(path)) {
            for (long start = 0; start < size; start += 1L << MAP_SHIFT) {
                long length = Math.min(size - start, 1L << MAP_SHIFT);
                chunks.add(ByteStorage.of(channel.map(FileChannel.MapMode.READ_ONLY, start, length)));
            }
        }
        return new ChunkedBytes(chunks, MAP_SHIFT);
    }

    /** Moves the content of a buffer to disk. */
    ByteStorage spill(ByteBuffer buffer) {
        if (spill == null || spilled == null) {
            spill = scratch();
            try {
                spilled = own(new FileBytes(spill.path()));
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
        FileBytes file = spilled;
        return (position, length) -> file.view(first + position, length);
    }

    /** Returns a new temporary file, which is deleted when the store is closed. */
    public TemporaryFile scratch() {
        return own(new TemporaryFile());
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
