package io.kdemode.io.internal.parquet;

import java.nio.ByteBuffer;
import java.util.function.LongSupplier;

/** The encoding DELTA_BINARY_PACKED: integers as their differences, in blocks of miniblocks of one bit width each. */
final class Deltas implements LongSupplier {
    private final ByteBuffer source;
    private final long miniblocks;
    private final long perMiniblock;
    private final long count;
    private ByteBuffer widths = ByteBuffer.allocate(0);
    private long given;
    private long value;
    private long least;
    private long left;
    private long bit;
    private int width;

    /** Reads from a buffer, and leaves it behind the miniblock of the latest value. */
    Deltas(ByteBuffer source) {
        this.source = source;
        long block = Bits.varint(source);
        miniblocks = Bits.varint(source);
        count = Bits.varint(source);
        value = Bits.zigzag(source);
        Damage.unless(
                block > 0 && block <= Integer.MAX_VALUE && miniblocks > 0 && miniblocks <= block && count >= 0,
                "a block of differences is malformed");
        perMiniblock = block / miniblocks;
    }

    /** Consumes a whole sequence of at most so many values, and returns a reader of it. */
    static Deltas skip(ByteBuffer source, int most) {
        Deltas reader = new Deltas(source.slice().order(source.order()));
        Deltas scout = new Deltas(source);
        Damage.unless(scout.count <= most, "a page has more values than it claims");
        while (scout.given < scout.count) {
            scout.getAsLong();
        }
        return reader;
    }

    @Override
    public long getAsLong() {
        Damage.unless(given < count, "a page has fewer values than it claims");
        if (given++ > 0) {
            if (left == 0) {
                begin();
            }
            value += least + Bits.unpack(source, bit, width);
            bit += width;
            left--;
        }
        return value;
    }

    private void begin() {
        if (!widths.hasRemaining()) {
            least = Bits.zigzag(source);
            widths = Bits.cut(source, miniblocks);
        }
        width = widths.get() & 0xFF;
        Damage.unless(width <= Long.SIZE, "a bit width is out of range");
        left = perMiniblock;
        bit = (long) source.position() * Byte.SIZE;
        source.position((int) Math.min(source.limit(), source.position() + left * width / Byte.SIZE));
    }
}
