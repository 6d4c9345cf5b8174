package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.PointSet;
import io.kdemode.engine.internal.plugin.BackendLoader;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * The squared distances from the first rows of a sample, the probes, to all of its rows.
 *
 * @param nearest for each probe, the squared distances to its nearest other rows, ascending; ∞ where there is none
 */
record SampleDistances(double[][] squares, double[][] nearest) {
    /** Limits probes × rows × the cost of a pair, where binning a distance costs as much as 16 columns. */
    private static final double WORK = 4e7;

    private static final int LEAST_PROBES = 96;
    private static final int NEIGHBOURS = 4;

    static SampleDistances of(RowSample sample) {
        int d = sample.points()[0].length;
        int probes = (int) Math.min(sample.size(), Math.max(LEAST_PROBES, WORK / sample.size() / (d + 16)));
        double[][] squares = BackendLoader.backend()
                .squaredDistances(PointSet.of(sample.points()), Arrays.copyOf(sample.points(), probes));
        double[][] nearest = new double[probes][];
        for (int p = 0; p < probes; p++) {
            nearest[p] = leastPositive(squares[p]);
        }
        return new SampleDistances(squares, nearest);
    }

    private static double[] leastPositive(double[] squares) {
        double[] least = new double[NEIGHBOURS];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (double square : squares) {
            if (square < least[NEIGHBOURS - 1] && square > 0) {
                int place = NEIGHBOURS - 1;
                for (; place > 0 && least[place - 1] > square; place--) {
                    least[place] = least[place - 1];
                }
                least[place] = square;
            }
        }
        return least;
    }

    /** Returns the median distance from a row to the nearest other. */
    double spacing() {
        return Math.sqrt(sorted(least -> least[0])[nearest.length / 2]);
    }

    /** Tells whether most rows have another at the least distance between any two, as rounded rows do once they are dense. */
    boolean fillsLattice() {
        double[] least = sorted(each -> each[0]);
        return least.length > NEIGHBOURS && least[least.length / 2] <= 1.01 * least[0];
    }

    /**
     * Estimates in how many dimensions the rows spread locally. That is fewer than the columns if some are discrete or
     * follow from others. In e dimensions the volume out to the second neighbour, as a share of that out to the fourth, is
     * Beta(2, 2) with median ½, so the ratio of the two distances has median 2^(1/e).
     */
    int intrinsicDimension(int columns) {
        double ratio = sorted(least -> least[3] / least[1])[nearest.length / 2];
        if (!(ratio > 1 && Double.isFinite(ratio))) {
            return columns;
        }
        // Too low a dimension merges peaks, so two standard errors are added.
        double estimate = 2 * Math.log(2) / Math.log(ratio) * (1 + 2.4 / Math.sqrt(nearest.length));
        return (int) Math.max(1, Math.min(columns, Math.round(estimate)));
    }

    private double[] sorted(ToDoubleFunction<double[]> measure) {
        double[] values = new double[nearest.length];
        for (int p = 0; p < values.length; p++) {
            values[p] = measure.applyAsDouble(nearest[p]);
        }
        Arrays.sort(values);
        return values;
    }
}
