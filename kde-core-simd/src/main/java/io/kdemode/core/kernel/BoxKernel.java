package io.kdemode.core.kernel;

import io.kdemode.core.simd.TileOps;
import java.util.Arrays;

/** κ(t) = 1 up to and including t = 1, so that a value counts the rows in a closed ball. Its gradient is zero. */
public final class BoxKernel extends CompactKernel {
    public BoxKernel() {
        super("box", "1, and 0 beyond t = 1", 1, 0);
    }

    @Override
    public double value(double t) {
        return t <= 1 ? 1 : 0;
    }

    @Override
    public double derivative(double t) {
        return 0;
    }

    @Override
    public boolean isBox() {
        return true;
    }

    @Override
    public double criticalRadius(double level) {
        return compactRadius(level, Math.nextUp(1.0));
    }

    @Override
    public void apply(TileOps ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            values[i] = 1 - step(t[i] - 1);
        }
        Arrays.fill(slopes, 0, count, 0);
    }
}
