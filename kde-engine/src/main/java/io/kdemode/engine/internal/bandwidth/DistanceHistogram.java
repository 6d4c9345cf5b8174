package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.engine.internal.plugin.BackendLoader;
import java.io.Serializable;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * How the weight lies around each of some points, as a histogram of squared distances on a logarithmic scale. It gives the
 * value at those points under any kernel and bandwidth, to a few percent, without another pass.
 *
 * @param weights for each point, the weight in each bin; bin 0 holds the rows at distance zero
 * @param moments for each point, the sum of weight times squared distance in each bin
 */
record DistanceHistogram(double[][] weights, double[][] moments) implements Serializable {
    /** The leading bits of a double's fraction that go into its bin: 16 bins for each doubling. */
    private static final int SHIFT = 52 - 4;

    private static final long FIRST = Double.doubleToLongBits(0x1p-8) >> SHIFT;
    private static final int BINS = (int) ((Double.doubleToLongBits(0x1p24) >> SHIFT) - FIRST) + 2;

    /** Squared distances are cut off here, so that their sums stay finite. */
    private static final double FARTHEST = 1e200;

    /** Makes empty histograms. */
    DistanceHistogram(int points) {
        this(new double[points][BINS], new double[points][BINS]);
    }

    /** Returns the weight of the rows that sit exactly on a point. */
    double ownWeight(int point) {
        return weights[point][0];
    }

    /** Returns Σ uⱼ κ(tⱼ) over the rows that do not sit on a point, at a bandwidth given in the histogram's unit. */
    double sumOverOthers(int point, DoubleUnaryOperator kernel, double width) {
        double sum = 0;
        double value = 1;
        // A kernel never increases, so the bins after its first zero add nothing.
        for (int bin = 1; bin < BINS && value > 0; bin++) {
            double weight = weights[point][bin];
            if (weight > 0) {
                value = kernel.applyAsDouble(moments[point][bin] / weight / width / width);
                sum += weight * value;
            }
        }
        return sum;
    }

    /** Counts rows at some squared distances from a point, each with its weight times a factor. */
    void add(int point, double[] squares, double unit, double[] rowWeights, double factor) {
        double[] weightOf = weights[point];
        double[] momentOf = moments[point];
        double scale = 1 / Math.max(Double.MIN_NORMAL, unit * unit);
        for (int i = 0; i < squares.length; i++) {
            double t = squares[i] * scale < FARTHEST ? squares[i] * scale : FARTHEST;
            long place = (Double.doubleToRawLongBits(t) >> SHIFT) - FIRST + 1;
            int bin = t == 0 ? 0 : Math.max(1, Math.min(BINS - 1, (int) place));
            weightOf[bin] += factor * rowWeights[i];
            momentOf[bin] += factor * rowWeights[i] * t;
        }
    }

    /** Returns, to 0.1%, the least width from {@code least} up that passes a test which all greater widths pass too. */
    static double leastWidth(double least, DoublePredicate isEnough) {
        double low = least;
        double high = least;
        // The limit only stops a kernel that breaks its contract.
        while (!isEnough.test(high) && high < 1e100) {
            low = high;
            high *= 4;
        }
        while (high > low * 1.001) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (isEnough.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** Fills the histograms, with distances in multiples of {@code unit}. Those up to {@code resolution} count as zero. */
    record Measure(double[][] points, double unit, double resolution) implements Pass<DistanceHistogram> {
        /** Rows whose distances are held at once. */
        private static final int TILE = 1024;

        @Override
        public DistanceHistogram apply(RowBlock block) {
            DistanceHistogram around = new DistanceHistogram(points.length);
            double[] rowWeights = new double[TILE];
            for (int from = 0; from < block.rows().size(); from += TILE) {
                PointSet tile = block.rows()
                        .slice(from, Math.min(from + TILE, block.rows().size()));
                for (int i = 0; i < tile.size(); i++) {
                    rowWeights[i] = tile.weight(i);
                }
                double[][] squares = BackendLoader.backend().squaredDistances(tile, points);
                for (int p = 0; p < points.length; p++) {
                    for (int i = 0; resolution > 0 && i < squares[p].length; i++) {
                        squares[p][i] = squares[p][i] > resolution * resolution ? squares[p][i] : 0;
                    }
                    around.add(p, squares[p], unit, rowWeights, 1);
                }
            }
            return around;
        }

        @Override
        public DistanceHistogram merge(DistanceHistogram earlier, DistanceHistogram later) {
            for (int p = 0; p < points.length; p++) {
                for (int bin = 0; bin < BINS; bin++) {
                    earlier.weights[p][bin] += later.weights[p][bin];
                    earlier.moments[p][bin] += later.moments[p][bin];
                }
            }
            return earlier;
        }
    }
}
