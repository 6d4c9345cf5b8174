package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Smoothness;
import java.util.Optional;
import java.util.OptionalDouble;

/** κ(t) = 2 / (eʳ + e⁻ʳ) = sech r, where r = √t. */
public final class SigmoidKernel implements Kernel {
    @Override
    public String name() {
        return "sigmoid";
    }

    @Override
    public String description() {
        return "2 / (exp(r) + exp(-r)), r = sqrt(t)";
    }

    @Override
    public double value(double t) {
        double decay = Math.exp(-Math.sqrt(t));
        return Math.min(1, 2 * decay / (1 + decay * decay));
    }

    @Override
    public double derivative(double t) {
        return -0.5 * value(t) * Profiles.tanhRatio(Math.sqrt(t));
    }

    @Override
    public double logValue(double t) {
        return -Profiles.logCosh(Math.sqrt(t));
    }

    @Override
    public double logSlope(double t) {
        return logValue(t) + Math.log(0.5 * Profiles.tanhRatio(Math.sqrt(t)));
    }

    @Override
    public boolean isConvex() {
        return true;
    }

    @Override
    public double criticalRadius(double level) {
        double r = Profiles.inverseSech(level);
        return Profiles.unboundedRadius(this, level, r * r);
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.sigmoid(dimension));
    }

    @Override
    public Optional<Smoothness> smoothness() {
        return Optional.of(Smoothness.of(0.5, 0.5, 0.5, 0.5, 0.5));
    }
}
