package io.kdemode.io.internal;

import io.kdemode.api.PointSet;
import io.kdemode.io.internal.table.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Notices columns that would decide the answer without the user meaning them to. */
final class Advice {
    private static final int FEWEST_COUNTED = 10;
    private static final int MOST_COUNTED = 50;

    private Advice() {}

    /** Returns a note for a named column that just numbers the rows. */
    static List<String> counters(PointSet points, List<String> names) {
        int rows = Math.min(points.size(), MOST_COUNTED);
        if (names.size() < 2 || rows < FEWEST_COUNTED) {
            return List.of();
        }
        double[] first = points.row(0);
        int[] counting = IntStream.range(0, first.length).toArray();
        for (int i = 1; i < rows && counting.length > 0; i++) {
            double[] row = points.row(i);
            int offset = i;
            counting = Arrays.stream(counting)
                    .filter(k -> row[k] == first[k] + offset)
                    .toArray();
        }
        return Arrays.stream(counting)
                .limit(1)
                .mapToObj(
                        k -> "column " + Words.quote(names.get(k))
                                + " counts up row by row, yet is used as a coordinate; if it is an id, name it in --label or --exclude")
                .toList();
    }
}
