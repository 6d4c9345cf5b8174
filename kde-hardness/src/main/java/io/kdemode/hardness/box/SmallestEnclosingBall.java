package io.kdemode.hardness.box;

import java.util.Arrays;

/**
 * The smallest ball around some rows of a {@link LazyDistanceMatrix}, from their distances alone. Immutable.
 *
 * <p>It is kept in dual form, as shares of the rows on its sphere. Their weighted mean is the centre, and their variance
 * is the squared radius. Any shares have a variance that no enclosing ball can undercut, so {@link #variance} is a
 * valid lower bound even where rounding has spoiled the shares. Rows enter by the dual active-set steps of Goldfarb and
 * Idnani (1983).
 */
final class SmallestEnclosingBall {
    /** A row counts as enclosed up to this much, relatively, in squared distance. */
    static final double SLACK = 1e-12;

    private final LazyDistanceMatrix cloud;
    private final SupportSimplex sphere;
    private final double[] shares;
    private final double variance;

    /** Makes the ball of one row. */
    SmallestEnclosingBall(LazyDistanceMatrix cloud, int row) {
        this(cloud, new SupportSimplex(cloud, row), new double[] {1});
    }

    private SmallestEnclosingBall(LazyDistanceMatrix cloud, SupportSimplex sphere, double[] shares) {
        this.cloud = cloud;
        this.sphere = sphere;
        this.shares = shares;
        int[] corners = sphere.corners();
        double sum = 0;
        for (int i = 1; i < corners.length; i++) {
            double[] distances = cloud.from(corners[i]);
            for (int j = 0; j < i; j++) {
                sum += shares[i] * shares[j] * distances[corners[j]];
            }
        }
        variance = sum;
    }

    /** Returns the squared radius, from below. */
    double variance() {
        return variance;
    }

    /** Returns how many rows hold the ball in place. */
    int supportSize() {
        return shares.length;
    }

    double[] centre() {
        return cloud.mean(sphere.corners(), shares);
    }

    /** Returns the squared distance from the centre to each of the first {@code count} rows. */
    double[] distances(int[] rows, int count) {
        double[] result = new double[count];
        Arrays.fill(result, -variance);
        int[] corners = sphere.corners();
        for (int i = 0; i < corners.length; i++) {
            double[] distances = cloud.from(corners[i]);
            double share = shares[i];
            for (int j = 0; j < count; j++) {
                result[j] += share * distances[rows[j]];
            }
        }
        return result;
    }

    /**
     * Bounds from below the squared radius of any ball around these rows and some others.
     *
     * @param distance at most the mean squared distance of the others from this centre
     * @param spread at most the variance of the others, which is 0 for a single row
     */
    double varianceWith(double distance, double spread) {
        // A share s for the others gives a variance of (1 − s) · variance + s(1 − s) · distance + s² · spread.
        double s = distance > spread ? Math.min(1, Math.max(0, (distance - variance) / (2 * (distance - spread)))) : 1;
        return Math.max(variance, (1 - s) * variance + s * (1 - s) * distance + s * s * spread);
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
            if (gap <= SLACK * ball.variance) {
                break;
            }
            SmallestEnclosingBall larger = ball.reach(rows[farthest], gap);
            // The variance rises with the square of the gap, so rounding hides the rise before it hides the gap.
            if (!(larger.variance > ball.variance)) {
                return larger.variance >= ball.variance * (1 - SLACK) ? larger : ball;
            }
            ball = larger;
        }
        return ball;
    }

    /** Moves the centre towards a row, at equal distances from the corners, and drops those whose share runs out. */
    private SmallestEnclosingBall reach(int row, double gap) {
        SupportSimplex simplex = sphere;
        double[] kept = shares.clone();
        double entering = 0;
        double left = gap;
        while (true) {
            SupportSimplex.Foot foot = simplex.foot(row);
            double step = left / (2 * foot.height());
            int blocking = -1;
            for (int i = 0; i < kept.length; i++) {
                if (foot.shares()[i] > 0 && kept[i] < step * foot.shares()[i]) {
                    step = kept[i] / foot.shares()[i];
                    blocking = i;
                }
            }
            for (int i = 0; i < kept.length; i++) {
                kept[i] = Math.max(0, kept[i] - step * foot.shares()[i]);
            }
            entering += step;
            if (blocking < 0) {
                double[] all = Arrays.copyOf(kept, kept.length + 1);
                all[kept.length] = entering;
                return new SmallestEnclosingBall(cloud, simplex.with(row), normalised(all));
            }
            if (kept.length == 1) {
                return new SmallestEnclosingBall(cloud, row);
            }
            left = Math.max(0, left - 2 * step * foot.height());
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
