package io.kdemode.core.kernel;

import java.util.OptionalDouble;

/** A kernel of the form κ(t) = (1 − tᵖ)^q up to t = 1, and zero beyond. */
abstract class CompactKernel extends BuiltInKernel {
    private final double p;
    private final double q;

    CompactKernel(String name, String description, double p, double q) {
        super(name, description);
        this.p = p;
        this.q = q;
    }

    @Override
    public final boolean isConvex() {
        return p <= 1 && q >= 1;
    }

    @Override
    public final OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(ClosedFormIntegrals.compact(dimension, p, q));
    }

    /** Returns the critical radius of a kernel that reaches zero, given the closed-form root of κ(t) = level. */
    final double compactRadius(double level, double root) {
        return level < 0 ? Double.POSITIVE_INFINITY : roundOutwards(level, root);
    }

    /** Returns max(0, x). It is cheaper than {@link Math#max}, which must handle NaN. */
    static float ramp(float x) {
        return 0.5f * (x + Math.abs(x));
    }
}
