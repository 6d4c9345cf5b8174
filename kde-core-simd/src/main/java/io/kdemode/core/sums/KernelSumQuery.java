package io.kdemode.core.sums;

import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.tile.Float32Coordinates;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Kernel sums to be taken at a batch of points.
 *
 * @param unit the power of two that weights are counted in, so that the heaviest is about 1
 * @param moments whether mean-shift sums are wanted beside the values
 * @param leftOut for each point, a row whose weight is lowered by 1, or to 0
 * @param source if present, the moments are those of {@link RowBlock#source}, about this frame's origin
 */
@SuppressWarnings("serial") // The kernel is serialized as its name.
public record KernelSumQuery(
        Kernel kernel,
        double bandwidth,
        double unit,
        double[][] points,
        boolean moments,
        long @Nullable [] leftOut,
        @Nullable Float32Coordinates source)
        implements Serializable {
    /** Returns the same query for some of the points. */
    KernelSumQuery select(int[] chosen) {
        long[] rows = leftOut;
        double[][] some = new double[chosen.length][];
        Arrays.setAll(some, i -> points[chosen[i]]);
        long[] someRows = rows == null
                ? null
                : Arrays.stream(chosen).mapToLong(i -> rows[i]).toArray();
        return new KernelSumQuery(kernel, bandwidth, unit, some, moments, someRows, source);
    }

    /** Returns the length of each moment: zero if none are wanted. */
    int momentLength() {
        return !moments ? 0 : source == null ? points[0].length : source.origin().length;
    }

    /** Returns roughly how many multiply-adds a block takes. */
    long work(RowBlock block) {
        return (long) block.rows().size() * points.length * (points[0].length + momentLength() + 16);
    }
}
