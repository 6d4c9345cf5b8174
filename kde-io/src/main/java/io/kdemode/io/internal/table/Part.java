package io.kdemode.io.internal.table;

import io.kdemode.api.PointSet;
import java.util.List;

/**
 * What one file held.
 *
 * @param shape the shape of one row
 * @param dropped the file's rows that were left out, counted from 0, ascending
 */
public record Part(PointSet points, Layout layout, List<Integer> shape, long[] dropped) {
    /** Stands for a file without rows, whose columns do not matter. */
    public static Part empty(Job job) {
        return new Collector(new Layout(Schema.unnamed(1), new int[] {0}, new int[0], -1, new int[0]), job).finish();
    }

    /** Tells whether the file had no rows, not even to drop. */
    public boolean isEmpty() {
        return points.size() == 0 && dropped.length == 0;
    }
}
