package io.kdemode.core.select;

import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.core.sketch.SplitMixRandom;
import io.kdemode.core.statistics.DataExtent;

/**
 * Draws rows without replacement, in proportion to their weights. Each row gets an exponentially distributed key,
 * seeded by its index, and the rows with the smallest keys are drawn (Efraimidis and Spirakis, 2006), so the draw does
 * not depend on the blocks.
 *
 * @param greatestKey rows with larger keys are not kept
 */
public record WeightedSamplePass(int count, long seed, DataExtent extent, double greatestKey) implements TopKPass {
    /** In standard deviations of the number of keys below a bound. */
    private static final int MARGIN = 4;

    /** Returns up to {@code count} distinct rows of positive weight, in random order. */
    public static long[] draw(Dataset rows, DataExtent extent, int count, long seed) {
        if (extent.hasEqualWeights()) {
            // The keys are uniform, so a bound is known that enough of them almost surely reach. It changes no draw.
            double bound = (count + MARGIN * (Math.sqrt(count) + MARGIN)) / (double) rows.size();
            long[] drawn = rows.run(new WeightedSamplePass(count, mix(seed), extent, bound))[0].rows();
            if (drawn.length == count || bound >= 1) {
                return drawn;
            }
        }
        return rows.run(new WeightedSamplePass(count, mix(seed), extent, Double.POSITIVE_INFINITY))[0].rows();
    }

    /** Returns 64 well-mixed bits that depend only on the argument. */
    public static long mix(long bits) {
        return SplitMixRandom.first(bits);
    }

    /** Returns a row's random number in [0, 1). */
    public static double uniform(long seed, long row) {
        return (mix(seed + row) >>> 11) * 0x1p-53;
    }

    @Override
    public TopK[] apply(RowBlock block) {
        TopK list = new TopK(count);
        list.tighten(greatestKey);
        for (int row = 0; row < block.rows().size(); row++) {
            double uniform = uniform(seed, block.index(row));
            if (extent.hasEqualWeights()) {
                // The keys would be in the same order.
                list.offer(uniform, block.index(row), null);
                continue;
            }
            double weight = block.rows().weight(row);
            // Since −log(1 − u) ≥ u, testing u first avoids the logarithm for most rows.
            if (weight > 0 && list.admits(uniform * (extent.unit() / weight))) {
                list.offer(-StrictMath.log1p(-uniform) * (extent.unit() / weight), block.index(row), null);
            }
        }
        return new TopK[] {list};
    }
}
