package io.kdemode.recovery;

import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Recovery;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fetches rows for a whole batch at once, and each row only once: candidates near one peak want the same ones. */
final class RowCache {
    private final Recovery.Context context;
    private final Map<Long, Row> known = new HashMap<>();

    RowCache(Recovery.Context context) {
        this.context = context;
    }

    /** Returns, for each point of the sketch, the row whose image is nearest. */
    List<Row> nearest(double[][] sketchPoints) {
        long[][] indices = context.sketch().nearest(sketchPoints, 1).stream()
                .map(found -> new long[] {found.get(0).row()})
                .toArray(long[][]::new);
        return fetch(indices).stream().map(rows -> rows.get(0)).toList();
    }

    /** Returns the rows that {@link Recovery.Context#mostStretched} names. */
    List<List<Row>> mostStretched(double[][] sketchPoints, double[][] originalPoints, int count) {
        return fetch(context.mostStretched(sketchPoints, originalPoints, count));
    }

    private List<List<Row>> fetch(long[][] indices) {
        long[] missing = Arrays.stream(indices)
                .flatMapToLong(Arrays::stream)
                .filter(index -> !known.containsKey(index))
                .sorted()
                .distinct()
                .toArray();
        if (missing.length > 0) {
            PointSet originals = context.original().rows(missing);
            PointSet images = context.sketch().rows(missing);
            for (int i = 0; i < missing.length; i++) {
                known.put(missing[i], new Row(missing[i], originals.row(i), images.row(i)));
            }
        }
        return Arrays.stream(indices)
                .map(some -> Arrays.stream(some).mapToObj(known::get).toList())
                .toList();
    }
}
