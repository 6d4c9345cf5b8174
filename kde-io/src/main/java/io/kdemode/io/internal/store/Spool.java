package io.kdemode.io.internal.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Collects bytes of unknown length: in memory while the store allows it, and on disk beyond that. */
public final class Spool {
    private static final int SHIFT = 22;
    private static final int CHUNK = 1 << SHIFT;

    private final Store store;
    private final List<Bytes> chunks = new ArrayList<>();
    private ByteBuffer current = ByteBuffer.allocateDirect(1 << 10);
    private long size;

    /** Starts empty. */
    public Spool(Store store) {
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
            current = retire() ? ByteBuffer.allocateDirect(CHUNK) : current.clear();
        }
    }

    /** Files the current buffer, and tells whether it stays in use. */
    private boolean retire() {
        boolean kept = store.admit(current.capacity());
        current.flip();
        chunks.add(kept ? Bytes.of(current) : store.spill(current));
        return kept;
    }

    /** Ends the writing, and returns all that was written. */
    public Bytes finish() {
        retire();
        return new Chunks(chunks, SHIFT);
    }
}
