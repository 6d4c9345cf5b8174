package io.kdemode.core.sketch;

import io.kdemode.api.spi.Sketch;
import java.util.Arrays;

/** A matrix with independent columns. It draws each one when asked, and so takes no memory whatever its size. */
abstract class IndependentColumnsMap implements Sketch.LinearMap {
    private final long seed;

    IndependentColumnsMap(long seed) {
        this.seed = seed;
    }

    /** Draws one column, and adds a multiple of it to {@code sum}. */
    abstract void addColumn(SplitMixRandom random, double multiple, double[] sum);

    @Override
    public final void apply(double[] input, double[] output) {
        Arrays.fill(output, 0);
        for (int j = 0; j < input.length; j++) {
            if (input[j] != 0) {
                addColumn(new SplitMixRandom(seed, j), input[j], output);
            }
        }
    }

    @Override
    public final void column(int index, int inputDimension, double[] output) {
        Arrays.fill(output, 0);
        addColumn(new SplitMixRandom(seed, index), 1, output);
    }
}
