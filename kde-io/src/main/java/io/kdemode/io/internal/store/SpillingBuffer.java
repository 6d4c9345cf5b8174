package io.kdemode.io.internal.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Collects bytes of unknown length: in memory while the store allows it, and on disk beyond that. */
public final class SpillingBuffer {
    private static final int SHIFT = 22;
    private static final int CHUNK = 1 << SHIFT;

    private final OffHeapStore store;
    private final List<ByteStorage> chunks = new ArrayList<>();
    private ByteBuffer current = ByteBuffer.allocateDirect(1 << 10);
    private long size;

    /** Starts empty. */
    public SpillingBuffer(OffHeapStore store) {
        this.store = store;
    }

    /** Returns the number of bytes so far. */
    public long size() {
        return size;
    }

    /** Appends the start of an array. */
    public void write(byte[] bytes, int length) {
        for (int done = 0; done < length; ) {
            if (!current.hasRemaining()) {
                makeRoom();
            }
            int count = Math.min(length - done, current.remaining());
            current.put(bytes, done, count);
            done += count;
        }
        size += length;
    }

    private void makeRoom() {
        if (current.capacity() < CHUNK) {
            current = ByteBuffer.allocateDirect(current.capacity() * 4).put(current.flip());
        } else {
            current = storeChunk() ? ByteBuffer.allocateDirect(CHUNK) : current.clear();
        }
    }

    /** Adds the current buffer to the chunks. Returns true if it is kept in memory, and false if it was copied to disk. */
    private boolean storeChunk() {
        boolean kept = store.reserve(current.capacity());
        current.flip();
        chunks.add(kept ? ByteStorage.of(current) : store.spill(current));
        return kept;
    }

    /** Returns all that was written. Nothing may be written afterwards. */
    public ByteStorage finish() {
        storeChunk();
        return new ChunkedBytes(chunks, SHIFT);
    }
}
