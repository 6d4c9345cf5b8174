package io.kdemode.core.sums;

import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.tile.Float32Coordinates;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A request for kernel sums at a batch of points.
 *
 * @param unit the power of two by which weights are divided, so that the largest is about 1
 * @param moments whether to compute the mean-shift sums as well as the values
 * @param leftOut for each point, a row whose weight is reduced by 1, but not below 0
 * @param source if not null, the moments are computed from {@link RowBlock#source}, about the origin of these
 *     coordinates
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
