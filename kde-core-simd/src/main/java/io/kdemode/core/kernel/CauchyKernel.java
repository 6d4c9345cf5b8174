package io.kdemode.core.kernel;

import io.kdemode.core.simd.TileOps;
import java.util.OptionalDouble;

/** κ(t) = 1 / (1 + t). Beyond one dimension its integral diverges: it has modes but no density. */
public final class CauchyKernel extends BuiltInKernel {
    public CauchyKernel() {
        super("cauchy", "1 / (1 + t)");
    }

    @Override
    public double value(double t) {
        return 1 / (1 + t);
    }

    @Override
    public double derivative(double t) {
        double value = value(t);
        return -value * value;
    }

    @Override
    public double logValue(double t) {
        return -Math.log1p(t);
    }

    @Override
    public double logSlope(double t) {
        return -2 * Math.log1p(t);
    }

    @Override
    public boolean isConvex() {
        return true;
    }

    @Override
    public double criticalRadius(double level) {
        return unboundedRadius(level, (1 - level) / level);
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(dimension == 1 ? Math.log(Math.PI) : Double.POSITIVE_INFINITY);
    }

    @Override
    public void apply(TileOps ops, float[] t, int count, float[] values, float[] slopes) {
        for (int i = 0; i < count; i++) {
            float value = 1 / (1 + t[i]);
            values[i] = value;
            slopes[i] = flushTiny(value * value);
        }
    }
}
