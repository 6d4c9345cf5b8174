package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import java.util.OptionalDouble;

/** κ(t) = (1 − t)² up to t = 1, also called the quartic kernel. */
public final class BiweightKernel implements Kernel {
    @Override
    public String name() {
        return "biweight";
    }

    @Override
    public String description() {
        return "(1 - t)^2, and 0 beyond t = 1";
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
    public boolean isConvex() {
        return true;
    }

    @Override
    public double criticalRadius(double level) {
        return Profiles.compactRadius(this, level, 1 - Math.sqrt(level));
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.compact(dimension, 1, 2));
    }
}
