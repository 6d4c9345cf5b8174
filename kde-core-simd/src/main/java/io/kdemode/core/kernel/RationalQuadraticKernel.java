package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import io.kdemode.core.simd.TileOps;
import java.util.Map;
import java.util.OptionalDouble;

/** κ(t) = (1 + t / α)^−α: the Cauchy kernel at α = 1, and the Gaussian as α grows. It has a density for d below 2α. */
public final class RationalQuadraticKernel extends AlphaKernel {

    /** Makes the kernel with α = 2. */
    public RationalQuadraticKernel() {
        this(2);
    }

    private RationalQuadraticKernel(double alpha) {
        super("rational-quadratic", "(1 + t / alpha)^-alpha", alpha);
    }

    @Override
    public Kernel withParameters(Map<String, Double> parameters) {
        return new RationalQuadraticKernel(parameters.getOrDefault("alpha", Double.NaN));
    }

    @Override
    public double value(double t) {
        return Math.exp(logValue(t));
    }

    @Override
    public double derivative(double t) {
        return -Math.exp(logSlope(t));
    }

    @Override
    public double logValue(double t) {
        return -alpha * logBase(t);
    }

    @Override
    public double logSlope(double t) {
        return -(alpha + 1) * logBase(t);
    }

    @Override
    public boolean isConvex() {
        return true;
    }

    @Override
    public double criticalRadius(double level) {
        // Work in logarithms: level^(−1/α) can overflow even when α · level^(−1/α) is finite.
        double exponent = -Math.log(level) / alpha;
        return unboundedRadius(level, Math.exp(exponent + Math.log(alpha)) * -Math.expm1(-exponent));
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(ClosedFormIntegrals.rationalQuadratic(dimension, alpha));
    }

    private double logBase(double t) {
        double ratio = t / alpha;
        return Double.isInfinite(ratio) ? Math.log(t) - Math.log(alpha) : Math.log1p(ratio);
    }

    @Override
    public void apply(TileOps ops, float[] t, int count, float[] values, float[] slopes) {
        float a = (float) alpha;
        float inverse = 1 / a;
        for (int i = 0; i < count; i++) {
            t[i] = 1 + t[i] * inverse;
        }
        ops.log(t, count, values);
        ops.exp(values, count, -a, values);
        for (int i = 0; i < count; i++) {
            slopes[i] = flushTiny(values[i] / t[i]);
        }
    }
}
