package io.kdemode.io.internal.store;

import java.nio.ByteBuffer;

/** Bytes that any number of threads may read at any position. */
@FunctionalInterface
public interface ByteStorage {
    /** The most that one view may hold. It fits a core's second-level cache. */
    int MAX_VIEW = 1 << 18;

    /** Returns a big-endian buffer of just these bytes, valid until this thread next calls view on any instance. */
    ByteBuffer view(long position, int length);

    /** Copies any number of bytes to the heap. */
    default byte[] copy(long position, int length) {
        byte[] copy = new byte[length];
        for (int done = 0; done < length; ) {
            int count = Math.min(MAX_VIEW, length - done);
            view(position + done, count).get(copy, done, count);
            done += count;
        }
        return copy;
    }

    /** Wraps a buffer. */
    static ByteStorage of(ByteBuffer buffer) {
        return (position, length) -> buffer.slice((int) position, length);
    }
}
