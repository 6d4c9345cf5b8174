package io.kdemode.core.sketch;

import io.kdemode.api.spi.Sketch;

/**
 * Independent normal entries of variance 1 / w, as in Dasgupta and Gupta, "An Elementary Proof of a Theorem of Johnson
 * and Lindenstrauss" (2003).
 */
public final class GaussianSketch implements Sketch {

    @Override
    public String description() {
        return "independent normal entries";
    }

    @Override
    public LinearMap draw(Context context) {
        int w = context.outputDimension();
        double scale = 1 / Math.sqrt(w);
        return new IndependentColumnsMap(context.seed(), (random, multiple, sum) -> {
            // Marsaglia's polar method. Unlike Math.log, StrictMath.log gives the same bits on every JVM.
            int i = 0;
            while (i < w) {
                double x = 2 * random.nextDouble() - 1;
                double y = 2 * random.nextDouble() - 1;
                double squared = x * x + y * y;
                if (squared > 0 && squared < 1) {
                    double stretch = multiple * scale * Math.sqrt(-2 * StrictMath.log(squared) / squared);
                    sum[i++] += x * stretch;
                    if (i < w) {
                        sum[i++] += y * stretch;
                    }
                }
            }
        });
    }
}
