package io.kdemode.core.statistics;

import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.tile.Float32Coordinates;
import java.io.Serializable;

/**
 * The range of the rows and of their weights, which determines whether float32 is accurate enough.
 *
 * @param diameter an upper bound on the distance between two rows of positive weight
 * @param unit a power of two near the greatest weight
 * @param weightsFitFloat32 whether every weight / unit, even multiplied by a kernel value, is within the range of
 *     float32
 */
public record DataExtent(double[] mean, double diameter, double unit, boolean weightsFitFloat32)
        implements Serializable {
    /** At this many bandwidths from the origin, float32 rounding error is about a thousandth of a bandwidth. */
    private static final double MAX_FLOAT32_DIAMETER = 2e4;

    /** Computes the extent from the statistics of the rows. */
    public static DataExtent of(ColumnStatistics columns) {
        return new DataExtent(
                columns.mean(),
                Math.sqrt(VectorMath.squaredDistance(columns.min(), columns.max())),
                Float32Coordinates.powerOfTwo(columns.maxWeight()),
                columns.minWeight() > 1e-15 * columns.maxWeight());
    }

    /** Tells whether float32 holds every row's offset from the mean to a small fraction of a bandwidth. */
    public boolean fitsFloat32(double bandwidth) {
        return diameter <= MAX_FLOAT32_DIAMETER * bandwidth;
    }
}
