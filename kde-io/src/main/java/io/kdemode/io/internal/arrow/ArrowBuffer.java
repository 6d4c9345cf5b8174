package io.kdemode.io.internal.arrow;

import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.NumberType;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One buffer of a batch. It is unpacked when first used, and every access is checked against its size. */
final class ArrowBuffer {
    private static final int WINDOW = 1 << 13;

    private final Supplier<InputSource.Body> loader;
    private InputSource.@Nullable Body content;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long windowStart;

    ArrowBuffer(Supplier<InputSource.Body> loader) {
        this.loader = loader;
    }

    private InputSource.Body content() {
        if (content == null) {
            content = loader.get();
        }
        return content;
    }

    /** Returns where a value lies in the window, after moving the window to it if need be. */
    private int locate(long position, int size) {
        if (position < windowStart || position - windowStart > window.limit() - size) {
            window = content()
                    .read(position, Math.max(size, Math.min(WINDOW, content().length() - position)));
            windowStart = position;
        }
        return (int) (position - windowStart);
    }

    double number(NumberType type, long index) {
        int at = locate(index * type.size(), type.size());
        return type.get(window, at);
    }

    /** Returns an element of an array of signed integers that are {@code size} bytes each. */
    long integer(int size, long index) {
        int at = locate(index * size, size);
        return size == Long.BYTES
                ? window.getLong(at)
                : size == Integer.BYTES
                        ? window.getInt(at)
                        : size == Short.BYTES ? window.getShort(at) : window.get(at);
    }

    boolean bit(long index) {
        return (integer(1, index >>> 3) >>> (index & 7) & 1) != 0;
    }

    byte[] bytes(long position, long length) {
        return length == 0 ? new byte[0] : content().read(position, length).array();
    }
}
