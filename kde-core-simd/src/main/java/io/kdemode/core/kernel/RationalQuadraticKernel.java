package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import java.util.Map;
import java.util.OptionalDouble;

/** κ(t) = (1 + t / α)^−α: the Cauchy kernel at α = 1, and the Gaussian as α grows. It has a density for d below 2α. */
public final class RationalQuadraticKernel implements Kernel {
    private final double alpha;

    /** Makes the kernel with α = 2. */
    public RationalQuadraticKernel() {
        this(2);
    }

    private RationalQuadraticKernel(double alpha) {
        this.alpha = alpha;
    }

    /** Returns α. */
    public double alpha() {
        return alpha;
    }

    @Override
    public String name() {
        return "rational-quadratic";
    }

    @Override
    public String description() {
        return "(1 + t / alpha)^-alpha";
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("alpha", alpha);
    }

    @Override
    public Kernel withParameters(Map<String, Double> parameters) {
        return new RationalQuadraticKernel(Profiles.alpha(this, parameters));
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
        // In logarithms, since level^(−1/α) overflows before α times it does.
        double exponent = -Math.log(level) / alpha;
        return Profiles.unboundedRadius(this, level, Math.exp(exponent + Math.log(alpha)) * -Math.expm1(-exponent));
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.rationalQuadratic(dimension, alpha));
    }

    private double logBase(double t) {
        double ratio = t / alpha;
        return Double.isInfinite(ratio) ? Math.log(t) - Math.log(alpha) : Math.log1p(ratio);
    }
}
