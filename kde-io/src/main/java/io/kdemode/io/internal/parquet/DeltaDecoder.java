package io.kdemode.io.internal.parquet;

import java.nio.ByteBuffer;
import java.util.function.LongSupplier;

/** The encoding DELTA_BINARY_PACKED: integers as their differences, in blocks of miniblocks of one bit width each. */
final class DeltaDecoder implements LongSupplier {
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

    /** Starts at a buffer's position, and advances it a whole miniblock at a time. */
    DeltaDecoder(ByteBuffer source) {
        this.source = source;
        long block = ParquetBytes.varint(source);
        miniblocks = ParquetBytes.varint(source);
        count = ParquetBytes.varint(source);
        value = ParquetBytes.zigzag(source);
        ParquetDamage.unless(
                block > 0 && block <= Integer.MAX_VALUE && miniblocks > 0 && miniblocks <= block && count >= 0,
                "a block of differences is malformed");
        perMiniblock = block / miniblocks;
    }

    /** Consumes a whole sequence of at most {@code most} values, and returns a reader of it. */
    static DeltaDecoder skip(ByteBuffer source, int most) {
        DeltaDecoder reader = new DeltaDecoder(source.slice().order(source.order()));
        DeltaDecoder skipper = new DeltaDecoder(source);
        ParquetDamage.unless(skipper.count <= most, "a page has more values than it claims");
        while (skipper.given < skipper.count) {
            skipper.getAsLong();
        }
        return reader;
    }

    @Override
    public long getAsLong() {
        ParquetDamage.unless(given < count, "a page has fewer values than it claims");
        if (given++ > 0) {
            if (left == 0) {
                begin();
            }
            value += least + ParquetBytes.unpack(source, bit, width);
            bit += width;
            left--;
        }
        return value;
    }

    private void begin() {
        if (!widths.hasRemaining()) {
            least = ParquetBytes.zigzag(source);
            widths = ParquetBytes.cut(source, miniblocks);
        }
        width = widths.get() & 0xFF;
        ParquetDamage.unless(width <= Long.SIZE, "a bit width is out of range");
        left = perMiniblock;
        bit = (long) source.position() * Byte.SIZE;
        source.position((int) Math.min(source.limit(), source.position() + left * width / Byte.SIZE));
    }
}
