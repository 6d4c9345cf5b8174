package io.kdemode.core.kernel;

import io.kdemode.core.simd.TileOps;

/** κ(t) = (1 − t^1.5)³ up to t = 1. It is flat at zero, and so not convex. */
public final class TricubeKernel extends CompactKernel {
    public TricubeKernel() {
        super("tricube", "(1 - t^1.5)^3, and 0 beyond t = 1", 1.5, 3);
    }

    @Override
    public double value(double t) {
        double base = 1 - t * Math.sqrt(t);
        return t < 1 ? base * base * base : 0;
    }

    @Override
    public double derivative(double t) {
        double r = Math.sqrt(t);
        double base = 1 - t * r;
        return t < 1 ? -4.5 * r * base * base : 0;
    }

    @Override
    public double criticalRadius(double level) {
        return compactRadius(level, Math.pow(1 - Math.cbrt(level), 2.0 / 3));
    }

    @Override
    public void apply(TileOps ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float inside = Math.min(1, t[i]);
            float r = (float) Math.sqrt(inside);
            float rest = 1 - inside * r;
            values[i] = rest * rest * rest;
            slopes[i] = 4.5f * r * rest * rest;
        }
    }
}
