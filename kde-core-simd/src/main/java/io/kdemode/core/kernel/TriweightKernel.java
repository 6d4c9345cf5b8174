package io.kdemode.core.kernel;

import io.kdemode.core.simd.TileOps;

/** κ(t) = (1 − t)³ up to t = 1. */
public final class TriweightKernel extends CompactKernel {
    public TriweightKernel() {
        super("triweight", "(1 - t)^3, and 0 beyond t = 1", 1, 3);
    }

    @Override
    public double value(double t) {
        return t < 1 ? (1 - t) * (1 - t) * (1 - t) : 0;
    }

    @Override
    public double derivative(double t) {
        return t < 1 ? -3 * (1 - t) * (1 - t) : 0;
    }

    @Override
    public double criticalRadius(double level) {
        return compactRadius(level, 1 - Math.cbrt(level));
    }

    @Override
    public void apply(TileOps ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float rest = ramp(1 - t[i]);
            values[i] = rest * rest * rest;
            slopes[i] = 3 * rest * rest;
        }
    }
}
