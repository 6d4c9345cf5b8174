package io.kdemode.hardness.box;

/**
 * Bounds the weight that one ball can take from a growing list of rows. They are sorted, first fit, into classes whose
 * members are pairwise too far apart, so that a ball has at most one row of each class.
 */
final class GreedyColouringBound {
    private final LazyDistanceMatrix cloud;
    private final double reach;
    private final int[] rows;
    private final int[] previous;
    private final int[] last;
    private final double[] heaviest;
    private int size;
    private int classes;
    private double bound;

    /** Takes up to {@code capacity} rows. Two with a squared distance above {@code reach} exclude each other. */
    GreedyColouringBound(LazyDistanceMatrix cloud, double reach, int capacity) {
        this.cloud = cloud;
        this.reach = reach;
        rows = new int[capacity];
        previous = new int[capacity];
        last = new int[capacity];
        heaviest = new double[capacity];
    }

    /** Adds a row, and returns the bound for all rows so far. */
    double add(int row) {
        double[] distances = cloud.from(row);
        int colour = 0;
        while (colour < classes && !excludes(distances, colour)) {
            colour++;
        }
        if (colour == classes) {
            last[classes++] = -1;
        }
        rows[size] = row;
        previous[size] = last[colour];
        last[colour] = size++;
        double rise = cloud.weight(row) - heaviest[colour];
        if (rise > 0) {
            heaviest[colour] = cloud.weight(row);
            bound += rise;
        }
        return bound;
    }

    private boolean excludes(double[] distances, int colour) {
        for (int member = last[colour]; member >= 0; member = previous[member]) {
            if (distances[rows[member]] <= reach) {
                return false;
            }
        }
        return true;
    }
}
