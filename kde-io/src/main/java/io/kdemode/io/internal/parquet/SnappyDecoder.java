package io.kdemode.io.internal.parquet;

import io.kdemode.io.internal.source.InputLimits;
import java.nio.ByteBuffer;

/** Decodes a raw Snappy block. A copy may refer to any earlier byte, which decoders with a window of 64 KiB refuse. */
final class SnappyDecoder {
    /** The densest element is a copy of 64 bytes, written in 3. */
    private static final int MAX_RATIO = 22;

    /** From this value on, the length field of a literal says how many bytes hold the length. */
    private static final int LONG_LITERAL = 60;

    private SnappyDecoder() {}

    static byte[] decode(ByteBuffer packed, int claimed) {
        ParquetDamage.unless(
                ParquetBytes.varint(packed) == claimed && claimed <= (long) MAX_RATIO * packed.remaining(),
                "a page is not of the size that it claims");
        InputLimits.heap(claimed, "a page");
        byte[] out = new byte[claimed];
        int size = 0;
        while (packed.hasRemaining()) {
            int tag = packed.get() & 0xFF;
            int field = tag >>> 2;
            size += switch (tag & 3) {
                case 0 -> literal(packed, field, out, size);
                case 1 -> copy(out, size, (tag >>> 5) << 8 | (packed.get() & 0xFF), (field & 7) + 4);
                case 2 -> copy(out, size, packed.getChar(), field + 1);
                default -> copy(out, size, packed.getInt(), field + 1);
            };
        }
        ParquetDamage.unless(size == claimed, "a page is not of the size that it claims");
        return out;
    }

    private static int literal(ByteBuffer packed, int field, byte[] out, int at) {
        int bytes = field - LONG_LITERAL + 1;
        long length =
                1 + (bytes <= 0 ? field : ParquetBytes.unpack(ParquetBytes.cut(packed, bytes), 0, Byte.SIZE * bytes));
        ParquetDamage.unless(length <= out.length - at, "a page cannot be unpacked");
        packed.get(out, at, (int) length);
        return (int) length;
    }

    private static int copy(byte[] out, int at, int offset, int length) {
        ParquetDamage.unless(offset > 0 && offset <= at && length <= out.length - at, "a page cannot be unpacked");
        // The source may overlap the target, and then repeats.
        for (int i = at; i < at + length; i++) {
            out[i] = out[i - offset];
        }
        return length;
    }
}
