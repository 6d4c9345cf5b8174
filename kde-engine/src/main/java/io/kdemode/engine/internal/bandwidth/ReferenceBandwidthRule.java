package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.geometry.WeightedQuantiles;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * The bandwidth rule {@code reference}: the larger of two values.
 *
 * <p>The normal-reference value, √2 · s · n^(−1/(d+6)) with s the typical column deviation, suits the gradient of a smooth
 * density. In high dimensions it makes every row its own mode. So σ is also at least what gives the median row five times
 * its own weight from the other rows, which one pass measures from a few probe rows.
 *
 * <p>No step depends on the seed, the unit of length, or whether a row is weighted or repeated in place.
 */
final class ReferenceBandwidthRule {
    private static final int PROBES = 32;

    /** Up to this many rows every row is a probe, so that their order does not matter. */
    private static final int ALL_ROWS = 128;

    /** The value that a row should have, in multiples of its own weight. */
    private static final double NEIGHBOUR_MASS = 6;

    /** No row need have more than this share of all the weight, or small inputs would melt into one peak. */
    private static final double MOST_SHARE = 1.0 / 3;

    private ReferenceBandwidthRule() {}

    /** Returns σ for the model's kernel. The rows are not all equal. */
    static double choose(Dataset rows, DensityModel model) {
        ColumnStatistics columns = model.columns();
        int d = NormalReference.dimension(model);
        // Weights that average less than 1 are shares and not counts.
        double n = Math.max(columns.totalWeight(), (double) columns.rows());
        Probes probes = n <= ALL_ROWS && rows.size() <= ALL_ROWS ? Probes.all(model) : Probes.spread(rows, model);
        double radius = probes.withoutOutliers(VectorMath.length(columns.spreads()));
        double gaussian = radius * Math.sqrt(2.0 / d) * Math.pow(n, -1.0 / (d + 6));
        double least = NormalReference.widthAgainstGaussian(model.kernel());
        DistanceHistogram histogram = rows.run(new DistanceHistogram.Measure(
                probes.points(), gaussian, model.surface().resolution()));
        return gaussian
                * DistanceHistogram.leastWidth(least, width -> hasNeighbourMass(width, histogram, probes, model));
    }

    /** Tells whether half of the probes have enough weight around them. */
    private static boolean hasNeighbourMass(
            double width, DistanceHistogram histogram, Probes probes, DensityModel model) {
        double balance = 0;
        for (int p = 0; p < probes.points().length; p++) {
            double wanted = Math.min(NEIGHBOUR_MASS * histogram.ownWeight(p), MOST_SHARE * model.totalWeight());
            double value = histogram.ownWeight(p) + histogram.sumOverOthers(p, model.kernel()::value, width);
            balance += value >= wanted ? probes.weights()[p] : -probes.weights()[p];
        }
        return balance >= 0;
    }

    /** Rows that stand for all of them, each with its share. */
    private record Probes(double[][] points, double[] weights) {
        static Probes all(DensityModel model) {
            PointSet rows = model.rows(LongStream.range(0, model.size()).toArray());
            double[] weights = new double[rows.size()];
            Arrays.setAll(weights, rows::weight);
            return new Probes(VectorMath.rows(rows), weights);
        }

        /** Takes one row from each of some equal parts of the running weight, at a random place in the part, in case the rows repeat with a period. */
        static Probes spread(Dataset rows, DensityModel model) {
            SplittableRandom jitter = new SplittableRandom(0);
            double[] levels = new double[PROBES];
            double[] weights = new double[PROBES];
            for (int p = 0; p < PROBES; p++) {
                levels[p] = (p + jitter.nextDouble()) / PROBES;
                weights[p] = 1;
            }
            return new Probes(
                    VectorMath.rows(model.rows(WeightedQuantiles.ofIndices(rows, model.columns(), levels))), weights);
        }

        /**
         * Returns the rows' root-mean-square radius, unless that is well beyond where nine in ten of them lie. A few far rows
         * then make up most of the variance, and the radius is taken from the probes that are not far.
         */
        double withoutOutliers(double radius) {
            double[] median = new double[points[0].length];
            double[] numbers = new double[points.length];
            for (int k = 0; k < median.length; k++) {
                for (int p = 0; p < points.length; p++) {
                    numbers[p] = points[p][k];
                }
                median[k] = quantile(numbers, 0.5);
            }
            for (int p = 0; p < points.length; p++) {
                numbers[p] = VectorMath.distance(points[p], median);
            }
            double bulk = quantile(numbers, 0.9);
            if (bulk == 0 || radius <= 1.25 * bulk) {
                return radius;
            }
            double squares = 0;
            double weight = 0;
            for (int p = 0; p < points.length; p++) {
                if (numbers[p] <= 2 * bulk) {
                    squares += weights[p] * numbers[p] * numbers[p];
                    weight += weights[p];
                }
            }
            return Math.sqrt(squares / weight);
        }

        /** Takes time quadratic in the number of probes, which are few. */
        private double quantile(double[] numbers, double level) {
            double least = Double.POSITIVE_INFINITY;
            for (double candidate : numbers) {
                if (candidate < least && shareUpTo(numbers, candidate) >= level) {
                    least = candidate;
                }
            }
            return least;
        }

        private double shareUpTo(double[] numbers, double limit) {
            double below = 0;
            double all = 0;
            for (int p = 0; p < numbers.length; p++) {
                below += numbers[p] <= limit ? weights[p] : 0;
                all += weights[p];
            }
            return below / all;
        }
    }
}
