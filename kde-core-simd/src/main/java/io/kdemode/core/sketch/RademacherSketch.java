package io.kdemode.core.sketch;

import io.kdemode.api.spi.Sketch;

/** Independent entries of ±1 / √w, from Achlioptas, "Database-friendly Random Projections" (2001). */
public final class RademacherSketch implements Sketch {

    @Override
    public String description() {
        return "independent random signs";
    }

    @Override
    public LinearMap draw(Context context) {
        int w = context.outputDimension();
        double scale = 1 / Math.sqrt(w);
        return new IndependentColumnsMap(context.seed(), (random, multiple, sum) -> {
            double entry = multiple * scale;
            long signs = 0;
            for (int i = 0; i < w; i++) {
                signs = i % Long.SIZE == 0 ? random.nextLong() : signs >>> 1;
                sum[i] += (1 - 2 * (signs & 1)) * entry;
            }
        });
    }
}
