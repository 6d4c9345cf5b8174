package io.kdemode.core.statistics;

import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.tile.Float32Coordinates;
import java.io.Serializable;

/**
 * How far the rows and their weights range, which decides where float32 is accurate enough.
 *
 * @param diameter no two rows of positive weight lie further apart
 * @param unit a power of two near the greatest weight
 * @param weightsFitFloat32 whether float32 can hold every weight in that unit, with room for a kernel's factor
 */
public record DataExtent(double[] mean, double diameter, double unit, boolean weightsFitFloat32)
        implements Serializable {
    /** A float32 coordinate of this many bandwidths is off by about a thousandth of one. */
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
