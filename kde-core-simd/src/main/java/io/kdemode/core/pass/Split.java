package io.kdemode.core.pass;

import java.io.Serializable;
import java.util.SplittableRandom;

/**
 * One cut of a random-projection tree (Dasgupta and Freund, 2008). The direction joins two random rows, so it follows
 * the spread of the data, and the cut falls at a random quantile, so that two trees rarely divide the same knot.
 *
 * @param origin one of the two rows; heights are measured from it, so that an offset costs no digits
 * @param below how many of the rows that it was drawn from lie under the cut
 */
record Split(double[] origin, double[] direction, double height, int below) implements Serializable {
    private static final double LEAST_SHARE = 0.35;

    /** Draws a cut of two or more rows, and reorders them so that the first {@link #below} are those under it. */
    static Split draw(double[][] rows, int[] order, int from, int to, SplittableRandom random) {
        int count = to - from;
        int first = random.nextInt(count);
        double[] origin = rows[order[from + first]];
        double[] direction = rows[order[from + (first + 1 + random.nextInt(count - 1)) % count]].clone();
        for (int k = 0; k < direction.length; k++) {
            direction[k] -= origin[k];
        }
        double[] heights = new double[count];
        for (int i = 0; i < count; i++) {
            heights[i] = heightOf(rows[order[from + i]], 0, origin, direction);
        }
        int below = Math.max(1, (int) (count * random.nextDouble(LEAST_SHARE, 1 - LEAST_SHARE)));
        select(heights, order, from, below);
        return new Split(origin, direction, heights[below], below);
    }

    /** Returns how far a row of a tile lies above the cut, in arbitrary units. */
    double side(double[] tile, int at) {
        return heightOf(tile, at, origin, direction) - height;
    }

    private static double heightOf(double[] tile, int at, double[] origin, double[] direction) {
        double even = 0;
        double odd = 0;
        int k = 0;
        for (; k + 1 < origin.length; k += 2) {
            even += (tile[at + k] - origin[k]) * direction[k];
            odd += (tile[at + k + 1] - origin[k + 1]) * direction[k + 1];
        }
        return even + odd + (k < origin.length ? (tile[at + k] - origin[k]) * direction[k] : 0);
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
