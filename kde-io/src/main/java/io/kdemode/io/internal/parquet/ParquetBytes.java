package io.kdemode.io.internal.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads slices, varints and bit fields from pages. All buffers are little-endian. */
final class ParquetBytes {
    private ParquetBytes() {}

    static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Consumes bytes, and returns them without copying. */
    static ByteBuffer cut(ByteBuffer source, long length) {
        ParquetDamage.unless(length >= 0 && length <= source.remaining(), "a page ends too soon");
        ByteBuffer piece = source.slice(source.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
        source.position(source.position() + (int) length);
        return piece;
    }

    static byte[] copy(ByteBuffer source, long length) {
        ByteBuffer piece = cut(source, length);
        byte[] bytes = new byte[piece.remaining()];
        piece.get(bytes);
        return bytes;
    }

    static long varint(ByteBuffer source) {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte b = source.get();
            value |= (b & 0x7FL) << shift;
            if (b >= 0) {
                return value;
            }
        }
        throw ParquetDamage.of("a count has no end", null);
    }

    static long zigzag(ByteBuffer source) {
        long value = varint(source);
        return (value >>> 1) ^ -(value & 1);
    }

    /** Returns up to 64 bits, starting at a bit offset of a buffer. */
    static long unpack(ByteBuffer source, long bit, int width) {
        int at = (int) (bit >>> 3);
        int skip = (int) bit & 7;
        long value = 0;
        if (skip + width <= Long.SIZE && at <= source.limit() - Long.BYTES) {
            value = source.getLong(at) >>> skip;
        } else {
            for (int got = -skip; got < width && width > 0; got += Byte.SIZE) {
                long b = source.get(at++) & 0xFF;
                value |= got < 0 ? b >>> skip : b << got;
            }
        }
        return width == Long.SIZE ? value : value & ((1L << width) - 1);
    }
}
