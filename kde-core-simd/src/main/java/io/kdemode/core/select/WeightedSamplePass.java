package io.kdemode.core.select;

import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.core.statistics.DataExtent;
import java.util.SplittableRandom;

/**
 * Draws rows without replacement, in proportion to their weights. Each row gets an exponentially distributed key,
 * seeded by its index, and the rows with the smallest keys are drawn (Efraimidis and Spirakis, 2006), so the draw does
 * not depend on the blocks.
 */
public record WeightedSamplePass(int count, long seed, double unit) implements TopKPass {

    /** Returns up to {@code count} distinct rows of positive weight, in random order. */
    public static long[] draw(Dataset rows, DataExtent extent, int count, long seed) {
        return rows.run(new WeightedSamplePass(count, mix(seed), extent.unit()))[0].rows();
    }

    /** Returns 64 well-mixed bits that depend only on the argument. */
    public static long mix(long bits) {
        return new SplittableRandom(bits).nextLong();
    }

    @Override
    public TopK[] apply(RowBlock block) {
        TopK list = new TopK(count);
        for (int row = 0; row < block.rows().size(); row++) {
            double weight = block.rows().weight(row);
            double uniform = (mix(seed + block.index(row)) >>> 11) * 0x1p-53;
            // Since −log(1 − u) ≥ u, testing u first avoids the logarithm for most rows.
            if (weight > 0 && list.admits(uniform * (unit / weight))) {
                list.offer(-StrictMath.log1p(-uniform) * (unit / weight), block.index(row), null);
            }
        }
        return new TopK[] {list};
    }
}
