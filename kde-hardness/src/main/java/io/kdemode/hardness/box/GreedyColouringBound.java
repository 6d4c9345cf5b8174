package io.kdemode.hardness.box;

/**
 * An upper bound on the weight in one ball, updated as rows are added. Each row joins the first colour class whose
 * members are all too far from it. A ball then holds at most one row of each class.
 */
final class GreedyColouringBound {
    private final LazyDistanceMatrix matrix;
    private final double maxDistance;
    private final int[] rows;
    private final int[] previous;
    private final int[] last;
    private final double[] heaviest;
    private int size;
    private int classes;
    private double bound;

    /** Takes up to {@code capacity} rows. Two with a squared distance above {@code maxDistance} exclude each other. */
    GreedyColouringBound(LazyDistanceMatrix matrix, double maxDistance, int capacity) {
        this.matrix = matrix;
        this.maxDistance = maxDistance;
        rows = new int[capacity];
        previous = new int[capacity];
        last = new int[capacity];
        heaviest = new double[capacity];
    }

    /** Adds a row, and returns the bound for all rows so far. */
    double add(int row) {
        double[] distances = matrix.distancesFrom(row);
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
        double rise = matrix.weight(row) - heaviest[colour];
        if (rise > 0) {
            heaviest[colour] = matrix.weight(row);
            bound += rise;
        }
        return bound;
    }

    private boolean excludes(double[] distances, int colour) {
        for (int member = last[colour]; member >= 0; member = previous[member]) {
            if (distances[rows[member]] <= maxDistance) {
                return false;
            }
        }
        return true;
    }
}
