package io.kdemode.core.sketch;

import io.kdemode.api.spi.Sketch;

/**
 * The block construction of Kane and Nelson, "Sparser Johnson–Lindenstrauss Transforms" (2014): the rows form s blocks,
 * and each column has one entry of ±1 / √s in each block.
 *
 * <p>Their analysis requires s of the order of √(w log(1 / δ)); here s = ⌈2√w⌉, or w if that is less. Where s does not
 * divide w, the blocks differ in length by one.
 */
public final class SparseSketch implements Sketch {

    @Override
    public String description() {
        return "Kane-Nelson: about 2 sqrt(w) signs in each column";
    }

    @Override
    public LinearMap draw(Context context) {
        int w = context.outputDimension();
        int blocks = Math.min(w, (int) Math.ceil(2 * Math.sqrt(w)));
        double scale = 1 / Math.sqrt(blocks);
        return new IndependentColumnsMap(context.seed(), (random, multiple, sum) -> {
            double entry = multiple * scale;
            int start = 0;
            for (int block = 1; block <= blocks; block++) {
                int end = (int) ((long) block * w / blocks);
                int row = start + random.nextInt(end - start);
                sum[row] += random.nextLong() < 0 ? -entry : entry;
                start = end;
            }
        });
    }
}
