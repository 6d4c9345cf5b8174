package io.kdemode.solvers.climb;

import io.kdemode.api.PointSet;
import java.util.Arrays;

/**
 * The indices of weighted rows, heaviest first. They are sorted only as far as they are asked for. Weights that agree in their
 * exponent and 20 leading bits count as equal and keep their order, which allows a sort without a comparator.
 */
final class HeaviestFirst {
    /** The difference between the keys of two weights, of which one is twice the other. */
    private static final long FACTOR_OF_TWO = 1L << 52;

    /** The negated leading bits of a weight, and below them its row's index. */
    private final long[] keys;

    private int sorted;

    HeaviestFirst(PointSet rows) {
        keys = new long[rows.size()];
        Arrays.setAll(keys, i -> (-(Double.doubleToRawLongBits(rows.weight(i)) >>> Integer.SIZE) << Integer.SIZE) | i);
    }

    /** Returns the index of the row that has so many before it. */
    int get(int rank) {
        while (rank >= sorted) {
            sortMore();
        }
        return (int) keys[rank];
    }

    /** Sorts the rows within a factor of two of the heaviest one that is left. */
    private void sortMore() {
        long limit = Arrays.stream(keys, sorted, keys.length).min().orElseThrow() + FACTOR_OF_TWO;
        int end = sorted;
        for (int i = sorted; i < keys.length; i++) {
            long key = keys[i];
            if (key <= limit) {
                keys[i] = keys[end];
                keys[end++] = key;
            }
        }
        Arrays.sort(keys, sorted, end);
        sorted = end;
    }
}
