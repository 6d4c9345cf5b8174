package io.kdemode.core.index;

import io.kdemode.api.PointSet;
import io.kdemode.core.simd.TileOps;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Copies some rows and partitions them by the cuts of a random-projection tree (Dasgupta and Freund, 2008). A cut's
 * direction joins two random rows, so it follows the spread of the data. It falls at a random quantile, so that two trees
 * rarely divide the same cluster.
 */
final class ProjectionSplitter {
    private static final double LEAST_SHARE = 0.35;

    private final TileOps ops;
    private final int d;
    private final double[] rows;
    private final int[] order;
    private final double[] scratch = new double[TileOps.DOUBLE_PANEL];

    /**
     * One cut: a row is under it if (row − origin) · direction is below the threshold.
     *
     * @param origin one of the rows, so that a large offset costs no digits
     * @param below how many of the rows that were split lie under the cut
     */
    record Split(double[] origin, double[] direction, double threshold, int below) implements Serializable {}

    ProjectionSplitter(TileOps ops, PointSet source) {
        this.ops = ops;
        d = source.dimension();
        rows = new double[Math.multiplyExact(source.size(), d)];
        order = IntStream.range(0, source.size()).toArray();
        double[] row = new double[d];
        for (int i = 0; i < order.length; i++) {
            source.read(i, i + 1, row);
            System.arraycopy(row, 0, rows, i * d, d);
        }
    }

    /** Returns the row at a position of the current order. */
    int at(int position) {
        return order[position];
    }

    /** Cuts a range of two or more positions, and reorders it so that the rows under the cut come first. */
    Split split(int from, int to, SplittableRandom random) {
        int count = to - from;
        int first = random.nextInt(count);
        double[] origin = copy(from + first);
        double[] direction = copy(from + (first + 1 + random.nextInt(count - 1)) % count);
        for (int k = 0; k < d; k++) {
            direction[k] -= origin[k];
        }
        double[] projections = new double[count];
        for (int i = 0; i < count; i++) {
            projections[i] = ops.project(rows, order[from + i] * d, origin, direction, scratch);
        }
        int below = Math.max(1, (int) (count * random.nextDouble(LEAST_SHARE, 1 - LEAST_SHARE)));
        select(projections, order, from, below);
        return new Split(origin, direction, projections[below], below);
    }

    private double[] copy(int position) {
        return Arrays.copyOfRange(rows, order[position] * d, (order[position] + 1) * d);
    }

    /** Partitions the keys around the one of a given rank, and permutes the rows alike (Hoare's selection). */
    private static void select(double[] keys, int[] order, int offset, int rank) {
        int low = 0;
        int high = keys.length - 1;
        while (low < high) {
            double pivot = keys[(low + high) >>> 1];
            int i = low;
            int j = high;
            while (i <= j) {
                while (keys[i] < pivot) {
                    i++;
                }
                while (keys[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(keys, order, offset, i++, j--);
                }
            }
            if (j < rank) {
                low = i;
            }
            if (rank < i) {
                high = j;
            }
        }
    }

    private static void swap(double[] keys, int[] order, int offset, int i, int j) {
        double key = keys[i];
        keys[i] = keys[j];
        keys[j] = key;
        int row = order[offset + i];
        order[offset + i] = order[offset + j];
        order[offset + j] = row;
    }
}
