package io.kdemode.hardness.box;

import java.util.Arrays;

/**
 * The smallest ball around some rows of a {@link LazyDistanceMatrix}, from their distances alone. Immutable.
 *
 * <p>It is stored in dual form, as convex weights ("shares") on the rows that lie on its sphere. The weighted mean of
 * those rows is the centre, and their weighted variance is the squared radius. The variance under any convex weights is
 * at most the true squared radius, so {@link #variance} is a valid lower bound despite rounding. Rows enter by the dual
 * active-set steps of Goldfarb and Idnani (1983).
 */
final class SmallestEnclosingBall {
    /** A row counts as enclosed if its squared distance exceeds the squared radius by at most this relative amount. */
    static final double TOLERANCE = 1e-12;

    private final LazyDistanceMatrix matrix;
    private final SupportSimplex support;
    private final double[] shares;
    private final double variance;

    /** Makes the ball of one row. */
    SmallestEnclosingBall(LazyDistanceMatrix matrix, int row) {
        this(matrix, new SupportSimplex(matrix, row), new double[] {1});
    }

    private SmallestEnclosingBall(LazyDistanceMatrix matrix, SupportSimplex support, double[] shares) {
        this.matrix = matrix;
        this.support = support;
        this.shares = shares;
        int[] corners = support.corners();
        double sum = 0;
        for (int i = 1; i < corners.length; i++) {
            double[] distances = matrix.distancesFrom(corners[i]);
            for (int j = 0; j < i; j++) {
                sum += shares[i] * shares[j] * distances[corners[j]];
            }
        }
        variance = sum;
    }

    /** Returns a lower bound on the squared radius, which is exact up to rounding. */
    double variance() {
        return variance;
    }

    /** Returns the number of rows on the sphere that determine the ball. */
    int supportSize() {
        return shares.length;
    }

    double[] centre() {
        return matrix.mean(support.corners(), shares);
    }

    /** Returns the squared distance from the centre to each of the first {@code count} rows. */
    double[] distances(int[] rows, int count) {
        double[] result = new double[count];
        Arrays.fill(result, -variance);
        int[] corners = support.corners();
        for (int i = 0; i < corners.length; i++) {
            double[] distances = matrix.distancesFrom(corners[i]);
            double share = shares[i];
            for (int j = 0; j < count; j++) {
                result[j] += share * distances[rows[j]];
            }
        }
        return result;
    }

    /**
     * Returns a lower bound on the squared radius of any ball that encloses these rows and some others.
     *
     * @param distance a lower bound on the mean squared distance of the others from this centre
     * @param otherVariance a lower bound on the variance of the others, which is 0 for a single row
     */
    double varianceWith(double distance, double otherVariance) {
        // Giving the other rows the total weight s makes the combined variance a quadratic in s. Maximise it.
        double s = distance > otherVariance
                ? Math.min(1, Math.max(0, (distance - variance) / (2 * (distance - otherVariance))))
                : 1;
        return Math.max(variance, (1 - s) * variance + s * (1 - s) * distance + s * s * otherVariance);
    }

    /**
     * Returns the smallest ball around the first {@code count} rows, which must include those that this ball was made
     * from. It stops early, with a ball that leaves some out, once the variance is above {@code limit}.
     */
    SmallestEnclosingBall around(int[] rows, int count, double limit) {
        SmallestEnclosingBall ball = this;
        while (ball.variance <= limit) {
            double[] distances = ball.distances(rows, count);
            int farthest = 0;
            for (int j = 1; j < count; j++) {
                farthest = distances[j] > distances[farthest] ? j : farthest;
            }
            double gap = distances[farthest] - ball.variance;
            if (gap <= TOLERANCE * ball.variance) {
                break;
            }
            SmallestEnclosingBall larger = ball.addToSupport(rows[farthest], gap);
            // The variance rises with the square of the gap, so for a tiny gap the rise can be lost in rounding.
            if (!(larger.variance > ball.variance)) {
                return larger.variance >= ball.variance * (1 - TOLERANCE) ? larger : ball;
            }
            ball = larger;
        }
        return ball;
    }

    /** Moves the centre towards a row, staying equidistant from the corners. Drops corners of weight 0. */
    private SmallestEnclosingBall addToSupport(int row, double gap) {
        SupportSimplex simplex = support;
        double[] kept = shares.clone();
        double entering = 0;
        double left = gap;
        while (true) {
            var projection = simplex.project(row);
            double step = left / (2 * projection.squaredDistance());
            int blocking = -1;
            for (int i = 0; i < kept.length; i++) {
                if (projection.shares()[i] > 0 && kept[i] < step * projection.shares()[i]) {
                    step = kept[i] / projection.shares()[i];
                    blocking = i;
                }
            }
            for (int i = 0; i < kept.length; i++) {
                kept[i] = Math.max(0, kept[i] - step * projection.shares()[i]);
            }
            entering += step;
            if (blocking < 0) {
                double[] all = Arrays.copyOf(kept, kept.length + 1);
                all[kept.length] = entering;
                return new SmallestEnclosingBall(matrix, simplex.with(row), normalised(all));
            }
            if (kept.length == 1) {
                return new SmallestEnclosingBall(matrix, row);
            }
            left = Math.max(0, left - 2 * step * projection.squaredDistance());
            simplex = simplex.without(blocking);
            System.arraycopy(kept, blocking + 1, kept, blocking, kept.length - blocking - 1);
            kept = Arrays.copyOf(kept, kept.length - 1);
        }
    }

    private static double[] normalised(double[] shares) {
        double sum = 0;
        for (double share : shares) {
            sum += share;
        }
        for (int i = 0; i < shares.length; i++) {
            shares[i] /= sum;
        }
        return shares;
    }
}
