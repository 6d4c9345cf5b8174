package io.kdemode.io.internal.parquet;

import io.kdemode.api.InputException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;

/** Decodes the values of a page, one at a time. */
@FunctionalInterface
interface PageDecoder {
    /** Puts the next value into a holder. */
    void next(RawValue target);

    /** Returns a decoder of at most {@code count} values, in any encoding but those that refer to a dictionary. */
    static PageDecoder of(Encoding encoding, ByteBuffer page, int count, LeafColumn leaf) {
        Type type = leaf.element().getType();
        boolean integers = type == Type.INT32 || type == Type.INT64;
        if (encoding == Encoding.PLAIN) {
            return plain(page, leaf);
        } else if (encoding == Encoding.RLE && type == Type.BOOLEAN) {
            RunLengthDecoder runs = new RunLengthDecoder(ParquetBytes.cut(page, page.getInt()), 1);
            return target -> target.bits = runs.next();
        } else if (encoding == Encoding.DELTA_BINARY_PACKED && integers) {
            DeltaDecoder deltas = new DeltaDecoder(page);
            return target -> target.bits = deltas.getAsLong();
        } else if (encoding == Encoding.DELTA_LENGTH_BYTE_ARRAY && leaf.isBinary()) {
            return joined(() -> 0, page, count);
        } else if (encoding == Encoding.DELTA_BYTE_ARRAY && leaf.isBinary()) {
            return joined(DeltaDecoder.skip(page, count), page, count);
        } else if (encoding == Encoding.BYTE_STREAM_SPLIT && leaf.width() > 0) {
            return plain(interleave(page, leaf.width()), leaf);
        }
        throw new InputException("the Parquet encoding " + encoding + " is not read for values of type " + type);
    }

    private static PageDecoder plain(ByteBuffer page, LeafColumn leaf) {
        return switch (leaf.element().getType()) {
            case BOOLEAN -> flags(ParquetBytes.cut(page, page.remaining()));
            case INT32, FLOAT -> target -> target.bits = page.getInt();
            case INT64, DOUBLE -> target -> target.bits = page.getLong();
            case BYTE_ARRAY -> target -> target.bytes = ParquetBytes.copy(page, page.getInt());
            case INT96, FIXED_LEN_BYTE_ARRAY -> target -> target.bytes = ParquetBytes.copy(page, leaf.width());
        };
    }

    private static PageDecoder flags(ByteBuffer page) {
        long[] bit = {0};
        return target -> target.bits = ParquetBytes.unpack(page, bit[0]++, 1);
    }

    /** Decodes byte arrays that each consist of a prefix of the previous one and a suffix of their own. */
    private static PageDecoder joined(LongSupplier prefixes, ByteBuffer page, int count) {
        DeltaDecoder lengths = DeltaDecoder.skip(page, count);
        RawValue last = new RawValue();
        return target -> {
            int shared = (int) prefixes.getAsLong();
            ParquetDamage.unless(shared >= 0 && shared <= last.bytes.length, "a prefix is longer than its source");
            int length = (int) lengths.getAsLong();
            ByteBuffer own = ParquetBytes.cut(page, length);
            last.bytes = Arrays.copyOf(last.bytes, shared + own.remaining());
            own.get(last.bytes, shared, own.remaining());
            target.bytes = last.bytes;
        };
    }

    /** Brings together the bytes of each value, which were written as all first bytes, all second ones, and so on. */
    private static ByteBuffer interleave(ByteBuffer page, int width) {
        ParquetDamage.unless(page.remaining() % width == 0, "a page ends within a value");
        byte[] bytes = new byte[page.remaining()];
        for (int stream = 0; page.hasRemaining(); stream++) {
            for (int at = stream; at < bytes.length; at += width) {
                bytes[at] = page.get();
            }
        }
        return ParquetBytes.wrap(bytes);
    }
}
