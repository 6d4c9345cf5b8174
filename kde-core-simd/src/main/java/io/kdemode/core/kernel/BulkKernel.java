package io.kdemode.core.kernel;

import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.simd.TileOps;

/** A kernel that is evaluated on whole arrays, in float32. */
@FunctionalInterface
public interface BulkKernel {
    /** Results below this may be flushed as zero. */
    float FLUSHED = 2e-30f;

    /** Writes κ(t) and −κ′(t). It may overwrite t. All three arrays have room for a whole number of panels. */
    void apply(TileOps ops, float[] t, int count, float[] values, float[] slopes);

    /** Tells whether −κ′ = κ, that is, κ(t) = exp(−t). {@link #apply} then does not write {@code slopes}. */
    default boolean isOwnSlope() {
        return false;
    }

    /** Returns the fastest form of a kernel. */
    static BulkKernel of(Kernel kernel) {
        if (kernel instanceof BuiltInKernel builtIn && builtIn.hasBulkForm()) {
            return builtIn;
        }
        float onRow = KernelTraits.hasCusp(kernel) ? KernelTraits.ON_ROW_FLOAT32 : 0;
        return (ops, t, count, values, slopes) -> {
            kernel.evaluate(t, count, values, slopes);
            ops.flushTiny(values, count, FLUSHED);
            ops.flushTiny(slopes, count, FLUSHED);
            for (int i = 0; onRow > 0 && i < count; i++) {
                slopes[i] = t[i] < onRow ? 0 : slopes[i];
            }
        };
    }

    /** Returns a form whose values are accurate enough for proofs. {@link Kernel#evaluate} need not be. */
    static BulkKernel forProofs(Kernel kernel) {
        if (kernel instanceof BuiltInKernel builtIn && builtIn.hasBulkForm()) {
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
