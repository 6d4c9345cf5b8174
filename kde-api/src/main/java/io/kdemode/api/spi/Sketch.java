package io.kdemode.api.spi;

import io.kdemode.api.InputException;

/**
 * A family of random linear maps ℝᵈ → ℝʷ that keep squared lengths on average.
 *
 * @since 0.1.0
 */
public interface Sketch extends Plugin {
    /** Draws one map. Equal contexts must give equal maps on every machine, since a cluster's workers each draw it. */
    LinearMap draw(Context context);

    /** The size and seed of the map to draw. */
    interface Context {
        /** Returns d. */
        int inputDimension();

        /** Returns w. */
        int outputDimension();

        /** Returns the only randomness that the map may depend on. */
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

    /** One drawn map, Π. It must be linear and thread-safe. */
    @FunctionalInterface
    interface LinearMap {
        /** Writes Π · input over all of {@code output}, and leaves {@code input} as it is. */
        void apply(double[] input, double[] output);

        /**
         * Writes column {@code index} of Π over all of {@code output}. The matrix is collected once in this way and then
         * multiplied on the vector path. Override it if that is cheaper than mapping a unit vector.
         */
        default void column(int index, int inputDimension, double[] output) {
            double[] unit = new double[inputDimension];
            unit[index] = 1;
            apply(unit, output);
        }
    }
}
