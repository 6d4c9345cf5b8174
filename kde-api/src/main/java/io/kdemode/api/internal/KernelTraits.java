package io.kdemode.api.internal;

import io.kdemode.api.spi.Kernel;

/** Properties of a kernel that follow from what it declares. */
public final class KernelTraits {
    /** Below this t, a float32 sum treats a point as lying on a row, and omits that row's infinite slope. */
    public static final float ON_ROW_FLOAT32 = 1e-12f;

    /** The same threshold for a float64 sum. */
    public static final double ON_ROW_FLOAT64 = 1e-20;

    private KernelTraits() {}

    /** Tells whether κ′(0) is infinite, so that the density has a sharp point at every row. */
    public static boolean hasCusp(Kernel kernel) {
        return kernel.derivative(0) == Double.NEGATIVE_INFINITY;
    }

    /** Tells whether the density has a gradient to follow. The box kernel's gradient is zero almost everywhere. */
    public static boolean hasGradient(Kernel kernel) {
        return !kernel.isBox();
    }

    /** Tells whether κ falls to zero at one bandwidth without a jump, as the Epanechnikov kernel does. */
    public static boolean vanishesAtOneBandwidth(Kernel kernel) {
        return kernel.logValue(1) == Double.NEGATIVE_INFINITY;
    }

    /** Returns the distance, in bandwidths, at which κ falls to ½. Returns 1 if that distance is zero or infinite. */
    public static double halfHeightRadius(Kernel kernel) {
        double t = kernel.criticalRadius(0.5);
        return t > 0 && Double.isFinite(t) ? Math.sqrt(t) : 1;
    }
}
