package io.kdemode.core.pairs;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.kernel.BulkKernel;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.statistics.DataExtent;

/**
 * What sums over pairs need to know of a density.
 *
 * @param unit the power of two by which weights are divided, so that the largest is about 1
 * @param totalWeight the weight of all rows, in that unit
 * @param rim the t beyond which a built-in compact kernel is zero; 0 for any other kernel
 * @param float32Columns the most columns in a chunk of a float32 product. More are faster, and fewer err less
 */
record PairModel(
        PointSet rows,
        Kernel kernel,
        double bandwidth,
        double[] mean,
        double unit,
        double totalWeight,
        double rim,
        int float32Columns) {
    /** The numbers in a tile of rows, which stays in the second-level cache. */
    private static final int TILE_NUMBERS = 80_000;

    private static final int MOST_FLOAT32_COLUMNS = 384;

    static PairModel of(DensityModel density) {
        Kernel kernel = density.kernel();
        double reach = kernel instanceof BulkKernel ? kernel.criticalRadius(0) : Double.POSITIVE_INFINITY;
        double unit = DataExtent.of(density.columns(), density.size()).unit();
        return new PairModel(
                density.points().orElseThrow(),
                kernel,
                density.bandwidth(),
                density.mean(),
                unit,
                density.totalWeight() / unit,
                Double.isFinite(reach) ? reach : 0,
                MOST_FLOAT32_COLUMNS);
    }

    /** Returns the same model with float32 chunks of half the length. */
    PairModel withShorterChunks() {
        return new PairModel(rows, kernel, bandwidth, mean, unit, totalWeight, rim, float32Columns / 2);
    }

    /** Returns how many float64 panels some points fill. */
    static int panels(int points) {
        return (points - 1) / TileOps.DOUBLE_PANEL + 1;
    }

    /** Tells whether the kernel is built in. Those can jump only at their rim, but a plugin's might do so anywhere. */
    boolean isBuiltIn() {
        return kernel instanceof BulkKernel;
    }

    /** Tells whether the kernel is known to have no jump or corner at any positive t. */
    boolean isSmoothBeyondZero() {
        return isBuiltIn() && rim == 0;
    }

    /** Returns how many rows a tile holds. */
    int tileRows() {
        return TileOps.padded(Math.min(192, TILE_NUMBERS / rows.dimension() + 1));
    }

    /** Writes the squared distance of some rows from the mean, in bandwidths. */
    void norms(TileOps ops, double[] tile, int count, double[] out) {
        ops.distancesTo(tile, count, mean, out);
        for (int row = 0; row < count; row++) {
            out[row] /= bandwidth * bandwidth;
        }
    }
}
