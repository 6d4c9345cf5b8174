package io.kdemode.io.internal.parquet;

import java.nio.ByteBuffer;

/** The encoding RLE: small numbers, in runs that either repeat one value or are packed bit to bit. */
final class Runs {
    private final ByteBuffer source;
    private final int width;
    private long left;
    private int repeated;

    /** Where the next packed number begins, or -1 in a run that repeats. */
    private long bit = -1;

    Runs(ByteBuffer source, int width) {
        Damage.unless(width >= 0 && width <= Integer.SIZE, "a bit width is out of range");
        this.source = source;
        this.width = width;
        // Numbers of no bits are all zero, whatever was written for them.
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
        return (int) Bits.unpack(source, bit - width, width);
    }

    private void begin() {
        long header = Bits.varint(source);
        Damage.unless(header >>> Integer.SIZE == 0, "a run is too long");
        left = header >>> 1;
        if ((header & 1) == 0) {
            bit = -1;
            repeated = (int) Bits.unpack(Bits.cut(source, (width + 7) / Byte.SIZE), 0, width);
        } else {
            bit = (long) source.position() * Byte.SIZE;
            // Some writers leave the padding off the last run.
            source.position((int) Math.min(source.limit(), source.position() + left * width));
            left *= Byte.SIZE;
        }
    }
}
