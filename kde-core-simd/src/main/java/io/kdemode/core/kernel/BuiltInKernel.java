package io.kdemode.core.kernel;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import java.util.Map;

/**
 * What the built-in kernels share. A subclass holds its float64 form, its traits and its bulk form. The bulk forms are
 * loops without branches over arrays at equal indices, which C2 vectorises by itself.
 */
abstract class BuiltInKernel implements Kernel, BulkKernel {
    /** Added under a square root, so that tanh(r) / r keeps its digits at r = 0. It moves no value by more than 1e-6. */
    static final float ROOT_OFFSET = 1e-6f;

    private static final double LOG_2 = Math.log(2);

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

    /** Tells whether a power with this exponent keeps enough digits in float32. */
    static boolean isModerate(double alpha) {
        return alpha >= 0.01 && alpha <= 100;
    }

    final double checkedAlpha(Map<String, Double> parameters) {
        Double alpha = parameters.get("alpha");
        if (alpha == null || !(alpha > 0 && Double.isFinite(alpha))) {
            throw new InputException("alpha of the " + name + " kernel must be positive, not " + alpha);
        }
        return alpha;
    }

    /** Returns tanh(x) / x, which falls from 1 at x = 0 to 0 at infinity. */
    static double tanhRatio(double x) {
        return x < 1e-8 ? 1 : Math.tanh(x) / x;
    }

    /** Returns log cosh x, without cancellation near zero or overflow far from it. */
    static double logCosh(double x) {
        if (x < 1) {
            double half = Math.sinh(0.5 * x);
            return Math.log1p(2 * half * half);
        }
        return x - LOG_2 + Math.log1p(Math.exp(-2 * x));
    }

    static double inverseSech(double y) {
        return Math.log1p(Math.sqrt((1 - y) * (1 + y))) - Math.log(y);
    }

    /** Returns the critical radius of a kernel that is nowhere zero, given the closed-form root of κ(t) = level. */
    final double unboundedRadius(double level, double root) {
        return level <= 0 ? Double.POSITIVE_INFINITY : roundOutwards(level, root);
    }

    /** Raises a rounded root until κ(root) ≤ level really holds, since proofs rely on that. */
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

    /** Returns 1 for x above 1e-30, and 0 for x at or below zero. */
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
