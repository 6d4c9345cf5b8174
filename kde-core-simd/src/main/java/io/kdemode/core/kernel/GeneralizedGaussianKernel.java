package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Smoothness;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** κ(t) = exp(−t^α). For α below 1 the slope at zero is infinite; for α above 1 the kernel is not convex. */
public final class GeneralizedGaussianKernel implements Kernel {
    private final double alpha;

    /** Makes the kernel with α = 0.5. */
    public GeneralizedGaussianKernel() {
        this(0.5);
    }

    private GeneralizedGaussianKernel(double alpha) {
        this.alpha = alpha;
    }

    /** Returns α. */
    public double alpha() {
        return alpha;
    }

    @Override
    public String name() {
        return "generalized-gaussian";
    }

    @Override
    public String description() {
        return "exp(-t^alpha)";
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("alpha", alpha);
    }

    @Override
    public Kernel withParameters(Map<String, Double> parameters) {
        return new GeneralizedGaussianKernel(Profiles.alpha(this, parameters));
    }

    @Override
    public double value(double t) {
        return Math.exp(-power(t));
    }

    @Override
    public double derivative(double t) {
        double value = value(t);
        return value == 0 ? 0 : -alpha * Math.pow(t, alpha - 1) * value;
    }

    @Override
    public double logValue(double t) {
        return -power(t);
    }

    @Override
    public double logSlope(double t) {
        double power = power(t);
        // Both cases would otherwise meet 0 · ∞ or ∞ − ∞.
        if (alpha == 1 || Double.isInfinite(power)) {
            return -power;
        }
        return Math.log(alpha) + (alpha - 1) * Math.log(t) - power;
    }

    @Override
    public boolean isConvex() {
        return alpha <= 1;
    }

    @Override
    public double criticalRadius(double level) {
        return Profiles.unboundedRadius(this, level, Math.pow(-Math.log(level), 1 / alpha));
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.generalizedGaussian(dimension, alpha));
    }

    @Override
    public Optional<Smoothness> smoothness() {
        return Optional.of(Smoothness.of(alpha, alpha, 0, alpha, alpha));
    }

    private double power(double t) {
        return alpha == 0.5 ? Math.sqrt(t) : Math.pow(t, alpha);
    }
}
