package io.kdemode.core.kernel;

import io.kdemode.core.simd.TileOps;

/** κ(t) = 1 − t up to t = 1. Its mean-shift step is the plain mean of the rows within one bandwidth. */
public final class EpanechnikovKernel extends CompactKernel {
    public EpanechnikovKernel() {
        super("epanechnikov", "1 - t, and 0 beyond t = 1", 1, 1);
    }

    @Override
    public double value(double t) {
        return t < 1 ? 1 - t : 0;
    }

    @Override
    public double derivative(double t) {
        return t < 1 ? -1 : 0;
    }

    @Override
    public double criticalRadius(double level) {
        return compactRadius(level, 1 - level);
    }

    @Override
    public void apply(TileOps ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float rest = ramp(1 - t[i]);
            values[i] = rest;
            slopes[i] = Math.min(1, rest * 1e30f);
        }
    }
}
