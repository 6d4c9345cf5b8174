package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;

/**
 * The base class of the built-in kernels. Each subclass has a float64 form and a float32 bulk form. The bulk forms are
 * branch-free loops that use the same index in every array, so that C2 auto-vectorises them.
 */
abstract class BuiltInKernel implements Kernel, BulkKernel {

    private final String name;
    private final String description;

    BuiltInKernel(String name, String description) {
        this.name = name;
        this.description = description;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String description() {
        return description;
    }

    /** Tells whether {@link #apply} is accurate at this kernel's parameters. If not, it is never called. */
    boolean hasBulkForm() {
        return true;
    }

    /** Returns the critical radius of a kernel that is nowhere zero, given the closed-form root of κ(t) = level. */
    final double unboundedRadius(double level, double root) {
        return level <= 0 ? Double.POSITIVE_INFINITY : roundOutwards(level, root);
    }

    /** Increases a computed root until κ(root) ≤ level holds despite rounding. Proofs rely on that inequality. */
    final double roundOutwards(double level, double root) {
        if (level >= 1) {
            return 0;
        }
        double t = root;
        for (double step = Math.ulp(root); value(t) > level; step *= 2) {
            t = root + step;
        }
        return t;
    }

    /** The unit step, without a branch: 1 for x above 1e-30, and 0 for x at or below zero. */
    static float step(float x) {
        return Math.min(1, Math.max(0, x * 1e30f));
    }

    /** Rounds a number below about 1e-30 to zero, so that later products are not slow denormals. */
    static float flushTiny(float x) {
        return (x + 1e-23f) - 1e-23f;
    }

    static void squareRoots(float[] t, int count, float offset) {
        for (int i = 0; i < count; i++) {
            t[i] = (float) Math.sqrt(t[i] + offset);
        }
    }
}
