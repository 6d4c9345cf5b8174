package io.kdemode.core.pass;

import io.kdemode.api.internal.ColumnStatistics;
import java.io.Serializable;

/**
 * How far the rows and their weights range, which decides where float32 will do.
 *
 * @param diameter no two rows of positive weight lie further apart
 * @param unit a power of two near the greatest weight
 * @param hasNarrowWeights whether float32 can hold every weight in that unit, with room for a kernel's factor
 */
public record Extent(double[] mean, double diameter, double unit, boolean hasNarrowWeights) implements Serializable {
    /** A float32 coordinate of this many bandwidths is off by about a thousandth of one. */
    private static final double MAX_NARROW_DIAMETER = 2e4;

    /** Reads the extent off the statistics of the rows. */
    public static Extent of(ColumnStatistics columns) {
        return new Extent(
                columns.mean(),
                Vectors.distance(columns.min(), columns.max()),
                Vectors.powerOfTwo(columns.maxWeight()),
                columns.minWeight() > 1e-15 * columns.maxWeight());
    }

    /** Tells whether float32 can place every row, seen from the mean, to a small part of a bandwidth. */
    boolean isNarrow(double bandwidth) {
        return diameter <= MAX_NARROW_DIAMETER * bandwidth;
    }
}
