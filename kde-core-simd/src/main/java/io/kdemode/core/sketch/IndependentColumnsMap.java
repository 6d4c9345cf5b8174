package io.kdemode.core.sketch;

import io.kdemode.api.spi.Sketch;
import java.util.Arrays;

/** A random matrix with independent columns. It stores nothing: each column is drawn again when it is needed. */
record IndependentColumnsMap(long seed, ColumnSampler sampler) implements Sketch.LinearMap {
    interface ColumnSampler {
        /** Draws one column, and adds a multiple of it to {@code sum}. */
        void addColumn(SplitMixRandom random, double multiple, double[] sum);
    }

    @Override
    public void apply(double[] input, double[] output) {
        Arrays.fill(output, 0);
        for (int j = 0; j < input.length; j++) {
            if (input[j] != 0) {
                sampler.addColumn(new SplitMixRandom(seed, j), input[j], output);
            }
        }
    }

    @Override
    public void column(int index, int inputDimension, double[] output) {
        Arrays.fill(output, 0);
        sampler.addColumn(new SplitMixRandom(seed, index), 1, output);
    }
}
