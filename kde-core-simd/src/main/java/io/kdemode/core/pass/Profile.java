package io.kdemode.core.pass;

import io.kdemode.api.spi.Kernel;
import io.kdemode.core.kernel.GaussianKernel;
import io.kdemode.core.simd.Ops;

/**
 * A kernel in bulk, in float32. The built-in forms are loops without branches over arrays at equal indices, which C2
 * vectorises by itself, around the exponential and logarithm of {@link Ops}.
 */
@FunctionalInterface
interface Profile {
    /** Below this t a point sits on a row, as far as float32 can tell. */
    float ON_ROW = 1e-12f;

    /** Results below this may come out as zero. */
    float FLUSHED = 2e-30f;

    /** Writes κ(t) and −κ′(t). It may overwrite t. All three arrays have room for a whole number of panels. */
    void apply(Ops ops, float[] t, int count, float[] values, float[] slopes);

    /** Tells whether a kernel is its own slope. Its profile then leaves {@code slopes} alone. */
    static boolean isOwnSlope(Kernel kernel) {
        return kernel instanceof GaussianKernel;
    }

    /** Tells whether κ′(0) is infinite. */
    static boolean hasCusp(Kernel kernel) {
        return kernel.derivative(0) == Double.NEGATIVE_INFINITY;
    }

    /** Returns the fastest form of a kernel. */
    static Profile of(Kernel kernel) {
        Profile builtIn = BuiltInProfiles.find(kernel);
        if (builtIn != null) {
            return builtIn;
        }
        float onRow = hasCusp(kernel) ? ON_ROW : 0;
        return (ops, t, count, values, slopes) -> {
            kernel.evaluate(t, count, values, slopes);
            for (int i = 0; i < count; i++) {
                values[i] = values[i] < FLUSHED ? 0 : values[i];
                slopes[i] = t[i] < onRow || slopes[i] < FLUSHED ? 0 : slopes[i];
            }
        };
    }

    /** Returns a form whose values are accurate enough for proofs. A plugin's own bulk form promises too little. */
    static Profile forProofs(Kernel kernel) {
        Profile builtIn = BuiltInProfiles.find(kernel);
        if (builtIn != null) {
            return builtIn;
        }
        return (ops, t, count, values, slopes) -> {
            for (int i = 0; i < count; i++) {
                double value = kernel.value(t[i]);
                values[i] = value < FLUSHED ? 0 : (float) value;
            }
        };
    }
}
