package io.kdemode.io.internal.parquet;

import java.nio.ByteBuffer;

/** The encoding RLE: small numbers, in runs that either repeat one value or are bit-packed. */
final class RunLengthDecoder {
    private final ByteBuffer source;
    private final int width;
    private long left;
    private int repeated;

    /** Where the next packed number begins, or -1 in a run that repeats. */
    private long bit = -1;

    RunLengthDecoder(ByteBuffer source, int width) {
        ParquetDamage.unless(width >= 0 && width <= Integer.SIZE, "a bit width is out of range");
        this.source = source;
        this.width = width;
        // With a bit width of 0 every number is 0, and the bytes are ignored.
        left = width == 0 ? Long.MAX_VALUE : 0;
    }

    int next() {
        while (left == 0) {
            begin();
        }
        left--;
        if (bit < 0) {
            return repeated;
        }
        bit += width;
        return (int) ParquetBytes.unpack(source, bit - width, width);
    }

    private void begin() {
        long header = ParquetBytes.varint(source);
        ParquetDamage.unless(header >>> Integer.SIZE == 0, "a run is too long");
        left = header >>> 1;
        if ((header & 1) == 0) {
            bit = -1;
            repeated = (int) ParquetBytes.unpack(ParquetBytes.cut(source, (width + 7) / Byte.SIZE), 0, width);
        } else {
            bit = (long) source.position() * Byte.SIZE;
            // Some writers leave the padding off the last run.
            source.position((int) Math.min(source.limit(), source.position() + left * width));
            left *= Byte.SIZE;
        }
    }
}
