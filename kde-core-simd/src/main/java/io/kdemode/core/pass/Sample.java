package io.kdemode.core.pass;

import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.RowBlock;
import java.util.SplittableRandom;

/**
 * Draws rows without replacement, in proportion to their weights. Each row runs an exponential clock seeded by its
 * index, and the first to ring win (Efraimidis and Spirakis, 2006), so the draw does not depend on the blocks.
 */
public final class Sample {
    private Sample() {}

    /** Returns up to {@code count} distinct rows of positive weight, in random order. */
    public static long[] draw(Dataset rows, Extent extent, int count, long seed) {
        return rows.run(new Race(count, mix(seed), extent.unit()))[0].rows();
    }

    /** Returns 64 well-mixed bits that depend only on the argument. */
    static long mix(long bits) {
        return new SplittableRandom(bits).nextLong();
    }

    private record Race(int count, long seed, double unit) implements ListPass {
        @Override
        public Shortlist[] apply(RowBlock block) {
            Shortlist list = new Shortlist(count);
            for (int row = 0; row < block.rows().size(); row++) {
                double weight = block.rows().weight(row);
                double uniform = (mix(seed + block.index(row)) >>> 11) * 0x1p-53;
                // The clock −log(1 − uniform) is never below the uniform, which spares most rows the logarithm.
                if (weight > 0 && list.admits(uniform * (unit / weight))) {
                    list.offer(-StrictMath.log1p(-uniform) * (unit / weight), block.index(row), null);
                }
            }
            return new Shortlist[] {list};
        }
    }
}
