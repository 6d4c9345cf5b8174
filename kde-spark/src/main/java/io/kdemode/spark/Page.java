package io.kdemode.spark;

import com.google.common.collect.AbstractIterator;
import com.google.common.primitives.Longs;
import io.kdemode.spark.Decoder.Invalid;
import io.kdemode.spark.Decoder.Valid;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a partition, as it was read. The right length of a vector is known only once every partition has been
 * seen, so a page has a chunk for each length that it met. That way the frame is read once.
 */
final class Page implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MOST_ROWS = 4096;

    /** Keeps a page of long rows to a few megabytes. */
    private static final int MOST_NUMBERS = 1 << 20;

    /** The field in which {@link Source#inFixedOrder} keeps a row's old place. */
    private static final int PLACE_FIELD = 3;

    final Chunk[] chunks;

    /** The number of rows that were read, valid or not. */
    final int read;

    /** What is wrong with the earliest invalid row, if there is one, and its place. */
    final @Nullable String fault;

    final long faultPlace;

    private Page(Iterator<InternalRow> rows, Decoder decoder, long done, boolean reordered) {
        Map<Integer, List<Valid>> byLength = new TreeMap<>();
        Map<Integer, List<Long>> places = new TreeMap<>();
        String reason = null;
        long earliest = Long.MAX_VALUE;
        int count = 0;
        for (long numbers = 0; count < MOST_ROWS && numbers < MOST_NUMBERS && rows.hasNext(); count++) {
            InternalRow row = rows.next();
            long place = reordered ? row.getLong(PLACE_FIELD) : done + count;
            Decoder.Outcome outcome = decoder.decode(row);
            if (outcome instanceof Valid valid) {
                int length = valid.coordinates().length;
                byLength.computeIfAbsent(length, key -> new ArrayList<>()).add(valid);
                places.computeIfAbsent(length, key -> new ArrayList<>()).add(place);
                numbers += length;
            } else if (outcome instanceof Invalid invalid && place < earliest) {
                reason = invalid.reason();
                earliest = place;
            }
        }
        chunks = byLength.entrySet().stream()
                .map(group -> Chunk.of(group.getValue(), Longs.toArray(places.getOrDefault(group.getKey(), List.of()))))
                .toArray(Chunk[]::new);
        read = count;
        fault = reason;
        faultPlace = earliest;
    }

    /** Cuts a partition into pages. If it is {@code reordered}, its rows are those of {@link Source#inFixedOrder}. */
    static Iterator<Page> cut(Iterator<InternalRow> rows, Decoder decoder, boolean reordered) {
        return new AbstractIterator<>() {
            private long done;

            @Override
            protected @Nullable Page computeNext() {
                if (!rows.hasNext()) {
                    return endOfData();
                }
                Page page = new Page(rows, decoder, done, reordered);
                done += page.read;
                return page;
            }
        };
    }
}
