package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.spi.Kernel;
import io.kdemode.engine.internal.plugin.BackendLoader;
import java.io.Serializable;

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

    /** Returns the weight of the rows that sit exactly on a point. */
    double ownWeight(int point) {
        return weights[point][0];
    }

    /** Tells whether the value at a point is at least {@code wanted}, at a bandwidth given in the histogram's unit. */
    boolean reaches(int point, Kernel kernel, double bandwidth, double wanted) {
        double value = ownWeight(point);
        for (int bin = 1; bin < BINS && value < wanted; bin++) {
            double weight = weights[point][bin];
            if (weight > 0) {
                value += weight * kernel.value(moments[point][bin] / weight / bandwidth / bandwidth);
            }
        }
        return value >= wanted;
    }

    /** Fills the histograms, with distances in multiples of {@code unit}. */
    record Measure(double[][] points, double unit) implements Pass<DistanceHistogram> {
        /** Rows whose distances are held at once. */
        private static final int TILE = 1024;

        @Override
        public DistanceHistogram apply(RowBlock block) {
            DistanceHistogram around =
                    new DistanceHistogram(new double[points.length][BINS], new double[points.length][BINS]);
            double[] rowWeights = new double[TILE];
            for (int from = 0; from < block.rows().size(); from += TILE) {
                PointSet tile = block.rows()
                        .slice(from, Math.min(from + TILE, block.rows().size()));
                for (int i = 0; i < tile.size(); i++) {
                    rowWeights[i] = tile.weight(i);
                }
                double[][] squares = BackendLoader.backend().squaredDistances(tile, points);
                for (int p = 0; p < points.length; p++) {
                    count(squares[p], rowWeights, around.weights[p], around.moments[p]);
                }
            }
            return around;
        }

        private void count(double[] squares, double[] rowWeights, double[] weights, double[] moments) {
            double scale = 1 / Math.max(Double.MIN_NORMAL, unit * unit);
            for (int i = 0; i < squares.length; i++) {
                double t = Math.min(squares[i] * scale, 1e200);
                long place = (Double.doubleToRawLongBits(t) >> SHIFT) - FIRST + 1;
                int bin = t == 0 ? 0 : (int) Math.max(1, Math.min(BINS - 1, place));
                weights[bin] += rowWeights[i];
                moments[bin] += rowWeights[i] * t;
            }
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
