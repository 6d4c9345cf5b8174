package io.kdemode.core.statistics;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.VectorMath;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The range of the rows and of their weights, which determines whether float32 is accurate enough.
 *
 * @param diameter an upper bound on the distance between two rows of positive weight
 * @param unit a power of two near the greatest weight
 * @param weightsFitFloat32 whether every weight / unit, even multiplied by a kernel value, is within the range of
 * float32
 * @param commonWeight the weight of every row, or 0 if they differ
 */
public record DataExtent(double[] mean, double diameter, double unit, boolean weightsFitFloat32, double commonWeight)
        implements Serializable {
    /** At this many bandwidths from the origin, float32 rounding error is about a thousandth of a bandwidth. */
    private static final double MAX_FLOAT32_DIAMETER = 2e4;

    /** Computes the extent from the statistics of so many rows. */
    public static DataExtent of(ColumnStatistics columns, long size) {
        return new DataExtent(
                columns.mean(),
                Math.sqrt(VectorMath.squaredDistance(columns.min(), columns.max())),
                VectorMath.powerOfTwo(columns.maxWeight()),
                fitFloat32(columns.minWeight(), columns.maxWeight()),
                columns.rows() == size && columns.minWeight() == columns.maxWeight() ? columns.maxWeight() : 0);
    }

    /** Returns an extent that holds for some of the rows, with positive weights of their own. */
    public DataExtent ofSample(PointSet sample) {
        DoubleSummaryStatistics weights =
                Arrays.stream(VectorMath.weights(sample)).summaryStatistics();
        return new DataExtent(
                mean,
                diameter,
                VectorMath.powerOfTwo(weights.getMax()),
                fitFloat32(weights.getMin(), weights.getMax()),
                0);
    }

    private static boolean fitFloat32(double minWeight, double maxWeight) {
        return minWeight > 1e-15 * maxWeight;
    }

    /** Tells whether a pass can do without looking up the weights. */
    public boolean hasEqualWeights() {
        return commonWeight > 0;
    }

    /** Writes the weights of a range of rows, as multiples of the unit. */
    public void readWeights(PointSet rows, int from, int count, double[] target) {
        for (int row = 0; row < count; row++) {
            target[row] = (hasEqualWeights() ? commonWeight : rows.weight(from + row)) * (1 / unit);
        }
    }

    /** Returns an upper bound on the distance from a point to a row of positive weight. */
    public double farthestFrom(double[] point) {
        return Math.sqrt(VectorMath.squaredDistance(point, mean)) + diameter;
    }

    /** Tells whether float32 holds every row's offset from the mean to a small fraction of a bandwidth. */
    public boolean fitsFloat32(double bandwidth) {
        return diameter <= MAX_FLOAT32_DIAMETER * bandwidth;
    }
}
