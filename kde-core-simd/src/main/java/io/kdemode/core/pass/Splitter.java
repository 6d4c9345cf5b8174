package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.core.data.Gathered;
import io.kdemode.core.simd.Ops;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Copies of some rows, in an order that the cuts of a random-projection tree (Dasgupta and Freund, 2008) refine. A cut's
 * direction joins two random rows, so it follows the spread of the data. It falls at a random quantile, so that two trees
 * rarely divide the same knot.
 */
final class Splitter {
    private static final double LEAST_SHARE = 0.35;

    private final Ops ops;
    private final int d;
    private final double[] rows;
    private final int[] order;
    private final double[] scratch = new double[Ops.WIDE_PANEL];

    Splitter(Ops ops, PointSet source) {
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

    static Splitter of(Ops ops, PointSet source, int[] members) {
        return new Splitter(
                ops, new Gathered(source, Arrays.stream(members).asLongStream().toArray()));
    }

    /** Returns the row that now stands in some place. */
    int at(int place) {
        return order[place];
    }

    /** Cuts a run of two or more places, and reorders it so that the rows under the cut come first. */
    Split split(int from, int to, SplittableRandom random) {
        int count = to - from;
        int first = random.nextInt(count);
        double[] origin = copy(from + first);
        double[] direction = copy(from + (first + 1 + random.nextInt(count - 1)) % count);
        for (int k = 0; k < d; k++) {
            direction[k] -= origin[k];
        }
        double[] heights = new double[count];
        for (int i = 0; i < count; i++) {
            heights[i] = ops.height(rows, order[from + i] * d, origin, direction, scratch);
        }
        int below = Math.max(1, (int) (count * random.nextDouble(LEAST_SHARE, 1 - LEAST_SHARE)));
        select(heights, order, from, below);
        return new Split(origin, direction, heights[below], below);
    }

    private double[] copy(int place) {
        return Arrays.copyOfRange(rows, order[place] * d, (order[place] + 1) * d);
    }

    /** Moves the key of a given rank to its place, lesser keys before it, and the rows along (Hoare's selection). */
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
