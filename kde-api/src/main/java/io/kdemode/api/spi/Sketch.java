package io.kdemode.api.spi;

import io.kdemode.api.InputException;

/**
 * A family of random linear maps ℝᵈ → ℝʷ that preserve squared lengths in expectation.
 *
 * @since 0.1.0
 */
public interface Sketch extends Plugin {
    /** Draws one map. Equal contexts must give equal maps on every machine, since a cluster's workers each draw it. */
    LinearMap draw(Context context);

    /**
     * The size and seed of the map to draw.
     *
     * @since 0.1.0
     */
    interface Context {
        /** Returns d. */
        int inputDimension();

        /** Returns w. */
        int outputDimension();

        /** Returns the seed. The map must use no other source of randomness. */
        long seed();

        /** Makes a context, to call a sketch directly. */
        static Context of(int inputDimension, int outputDimension, long seed) {
            record Shape(int inputDimension, int outputDimension, long seed) implements Context {}
            if (inputDimension <= 0 || outputDimension <= 0) {
                throw new InputException("the dimensions of a sketch must be positive");
            }
            return new Shape(inputDimension, outputDimension, seed);
        }
    }

    /**
     * One drawn map, Π. It must be linear and thread-safe.
     *
     * @since 0.1.0
     */
    @FunctionalInterface
    interface LinearMap {
        /** Overwrites {@code output} with Π · input, and leaves {@code input} unchanged. */
        void apply(double[] input, double[] output);

        /**
         * Overwrites {@code output} with column {@code index} of Π. kdemode calls this once for each column to build
         * the matrix, and then multiplies by it with vectorised code. Override it if you can do better than mapping a
         * unit vector.
         */
        default void column(int index, int inputDimension, double[] output) {
            double[] unit = new double[inputDimension];
            unit[index] = 1;
            apply(unit, output);
        }
    }
}
