package io.kdemode.hardness.box;

import java.util.Arrays;

/**
 * The affinely independent rows on a ball's sphere. Simplices share their arrays, so do not modify them.
 *
 * @param factor the Cholesky factor of the Gram matrix about corner 0; its row i belongs to corner i + 1
 */
record SupportSimplex(LazyDistanceMatrix matrix, int[] corners, double[][] factor) {

    /** A row's projection onto the affine hull, in barycentric coordinates, and its squared distance from the row. */
    record Projection(double[] shares, double squaredDistance) {}

    SupportSimplex(LazyDistanceMatrix matrix, int corner) {
        this(matrix, new int[] {corner}, new double[0][]);
    }

    Projection project(int row) {
        double[] coordinates = coordinates(row);
        double[] shares = new double[corners.length];
        shares[0] = 1;
        for (int i = factor.length - 1; i >= 0; i--) {
            double share = coordinates[i] / factor[i][i];
            for (int j = 0; j < i; j++) {
                coordinates[j] -= share * factor[i][j];
            }
            shares[i + 1] = share;
            shares[0] -= share;
        }
        return new Projection(shares, coordinates[factor.length] * coordinates[factor.length]);
    }

    /** Adds a corner, which must lie off the affine hull. */
    SupportSimplex with(int row) {
        int[] more = Arrays.copyOf(corners, corners.length + 1);
        more[corners.length] = row;
        double[][] larger = Arrays.copyOf(factor, corners.length);
        larger[factor.length] = coordinates(row);
        return new SupportSimplex(matrix, more, larger);
    }

    /** Removes the corner at a position. There must be at least two corners. */
    SupportSimplex without(int position) {
        SupportSimplex rest = position == 0
                ? new SupportSimplex(matrix, corners[1])
                : new SupportSimplex(matrix, Arrays.copyOf(corners, position), Arrays.copyOf(factor, position - 1));
        for (int i = rest.corners.length + 1; i < corners.length; i++) {
            rest = rest.with(corners[i]);
        }
        return rest;
    }

    /** Returns a row's coordinates in an orthonormal basis of the hull, followed by its distance from the hull. */
    private double[] coordinates(int row) {
        double[] fromRow = matrix.distancesFrom(row);
        double[] fromFirst = matrix.distancesFrom(corners[0]);
        double[] result = new double[corners.length];
        double rest = fromFirst[row];
        for (int i = 0; i < factor.length; i++) {
            double[] line = factor[i];
            double product = (fromFirst[row] + fromFirst[corners[i + 1]] - fromRow[corners[i + 1]]) / 2;
            for (int j = 0; j < i; j++) {
                product -= line[j] * result[j];
            }
            result[i] = product / line[i];
            rest -= result[i] * result[i];
        }
        result[factor.length] = Math.sqrt(Math.max(0, rest));
        return result;
    }
}
