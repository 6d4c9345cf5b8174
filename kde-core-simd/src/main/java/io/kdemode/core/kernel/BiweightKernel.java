package io.kdemode.core.kernel;

import io.kdemode.core.simd.TileOps;

/** κ(t) = (1 − t)² up to t = 1, also called the quartic kernel. */
public final class BiweightKernel extends CompactKernel {
    public BiweightKernel() {
        super("biweight", "(1 - t)^2, and 0 beyond t = 1", 1, 2);
    }

    @Override
    public double value(double t) {
        return t < 1 ? (1 - t) * (1 - t) : 0;
    }

    @Override
    public double derivative(double t) {
        return t < 1 ? -2 * (1 - t) : 0;
    }

    @Override
    public double criticalRadius(double level) {
        return compactRadius(level, 1 - Math.sqrt(level));
    }

    @Override
    public void apply(TileOps ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float rest = ramp(1 - t[i]);
            values[i] = rest * rest;
            slopes[i] = 2 * rest;
        }
    }
}
