package io.kdemode.spark;

import com.google.common.collect.AbstractIterator;
import io.kdemode.api.InputException;
import io.kdemode.spark.Survey.Tally;
import java.io.Serializable;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Gives every row its index, and makes sure that an index means the same row in every pass.
 *
 * @param starts the index of each partition's first row, and then the number of rows
 * @param stamps the hash that each partition had when it was first read
 */
record Numbering(long[] starts, long[] stamps) implements Serializable {
    /** A chunk, with the index of its first row. It lives within one task. */
    record Placed(Chunk chunk, int partition, long first) {}

    /** Numbers a partition's chunks. At their end it throws if they are not those that were first read. */
    Iterator<Placed> place(int partition, Iterator<Chunk> chunks) {
        return new AbstractIterator<>() {
            private long next = starts[partition];
            private long stamp;

            @Override
            protected @Nullable Placed computeNext() {
                if (chunks.hasNext()) {
                    Placed placed = new Placed(chunks.next(), partition, next);
                    next += placed.chunk().size();
                    stamp = Tally.chain(stamp, placed.chunk());
                    return placed;
                }
                if (next != starts[partition + 1] || stamp != stamps[partition]) {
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
