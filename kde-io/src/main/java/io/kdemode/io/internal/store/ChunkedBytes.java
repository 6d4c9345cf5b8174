package io.kdemode.io.internal.store;

import java.nio.ByteBuffer;
import java.util.List;

/** Bytes in pieces of 2^shift each, so that there may be more than one buffer can hold. */
record ChunkedBytes(List<ByteStorage> chunks, int shift) implements ByteStorage {
    private static final ThreadLocal<ByteBuffer> JOIN_BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(MAX_VIEW));

    @Override
    public ByteBuffer view(long position, int length) {
        int index = (int) (position >>> shift);
        int offset = (int) (position - ((long) index << shift));
        int room = (1 << shift) - offset;
        if (length <= room) {
            return chunks.get(index).view(offset, length);
        }
        ByteBuffer joined = JOIN_BUFFER.get().clear();
        joined.put(chunks.get(index).view(offset, room));
        joined.put(chunks.get(index + 1).view(0, length - room));
        return joined.slice(0, length);
    }
}
