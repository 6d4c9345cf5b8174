package io.kdemode.core.kernel;

import io.kdemode.core.simd.TileOps;

/** κ(t) = 1 − t² up to t = 1, which is concave there. */
public final class FlatTopKernel extends CompactKernel {
    public FlatTopKernel() {
        super("flat-top", "1 - t^2, and 0 beyond t = 1", 2, 1);
    }

    @Override
    public double value(double t) {
        return t < 1 ? (1 - t) * (1 + t) : 0;
    }

    @Override
    public double derivative(double t) {
        return t < 1 ? -2 * t : 0;
    }

    @Override
    public double criticalRadius(double level) {
        return compactRadius(level, Math.sqrt(1 - level));
    }

    @Override
    public void apply(TileOps ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float rest = ramp(1 - t[i]);
            values[i] = rest * (1 + t[i]);
            slopes[i] = 2 * t[i] * Math.min(1, rest * 1e30f);
        }
    }
}
