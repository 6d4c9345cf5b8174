package io.kdemode.spark;

import com.google.common.collect.AbstractIterator;
import io.kdemode.api.InputException;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.spark.PartitionStats.Tally;
import java.io.Serializable;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Gives every row its index, and makes sure that an index means the same row in every pass.
 *
 * @param starts the index of each partition's first row, and then the number of rows
 * @param checksums the hash that each partition had when it was first read
 */
record RowNumbering(long[] starts, long[] checksums) implements Serializable {
    /** A chunk, with the index of its first row. It is never serialized. */
    record NumberedChunk(RowChunk chunk, int partition, long first) {
        RowBlock block(@Nullable RowChunk source) {
            return new RowBlock(chunk, first, null, source);
        }
    }

    /** Numbers a partition's chunks. The iterator throws at its end if the rows have changed since the first read. */
    Iterator<NumberedChunk> number(int partition, Iterator<RowChunk> chunks) {
        return new AbstractIterator<>() {
            private long next = starts[partition];
            private long checksum;

            @Override
            protected @Nullable NumberedChunk computeNext() {
                if (chunks.hasNext()) {
                    NumberedChunk numbered = new NumberedChunk(chunks.next(), partition, next);
                    next += numbered.chunk().size();
                    checksum = Tally.chain(checksum, numbered.chunk());
                    return numbered;
                }
                if (next != starts[partition + 1] || checksum != checksums[partition]) {
                    throw changed();
                }
                return endOfData();
            }
        };
    }

    static InputException changed() {
        return new InputException("a partition of the frame held other rows when it was read again;"
                + " write the frame out, or checkpoint it, and use the copy");
    }
}
