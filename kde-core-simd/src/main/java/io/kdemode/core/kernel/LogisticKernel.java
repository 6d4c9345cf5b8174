package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Smoothness;
import java.util.Optional;
import java.util.OptionalDouble;

/** κ(t) = 4 / (eʳ + 2 + e⁻ʳ) = sech²(r / 2), where r = √t. */
public final class LogisticKernel implements Kernel {
    @Override
    public String name() {
        return "logistic";
    }

    @Override
    public String description() {
        return "4 / (exp(r) + 2 + exp(-r)), r = sqrt(t)";
    }

    @Override
    public double value(double t) {
        double decay = Math.exp(-Math.sqrt(t));
        return Math.min(1, 4 * decay / ((1 + decay) * (1 + decay)));
    }

    @Override
    public double derivative(double t) {
        return -0.25 * value(t) * Profiles.tanhRatio(0.5 * Math.sqrt(t));
    }

    @Override
    public double logValue(double t) {
        return -2 * Profiles.logCosh(0.5 * Math.sqrt(t));
    }

    @Override
    public double logSlope(double t) {
        return logValue(t) + Math.log(0.25 * Profiles.tanhRatio(0.5 * Math.sqrt(t)));
    }

    @Override
    public boolean isConvex() {
        return true;
    }

    @Override
    public double criticalRadius(double level) {
        double r = 2 * Profiles.inverseSech(Math.sqrt(level));
        return Profiles.unboundedRadius(this, level, r * r);
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.logistic(dimension));
    }

    @Override
    public Optional<Smoothness> smoothness() {
        return Optional.of(Smoothness.of(0.5, 0.5, 0.5, 0.5, 0.5));
    }
}
