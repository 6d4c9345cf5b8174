package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import java.util.OptionalDouble;

/** κ(t) = (1 − t)³ up to t = 1. */
public final class TriweightKernel implements Kernel {
    @Override
    public String name() {
        return "triweight";
    }

    @Override
    public String description() {
        return "(1 - t)^3, and 0 beyond t = 1";
    }

    @Override
    public double value(double t) {
        return t < 1 ? (1 - t) * (1 - t) * (1 - t) : 0;
    }

    @Override
    public double derivative(double t) {
        return t < 1 ? -3 * (1 - t) * (1 - t) : 0;
    }

    @Override
    public boolean isConvex() {
        return true;
    }

    @Override
    public double criticalRadius(double level) {
        return Profiles.compactRadius(this, level, 1 - Math.cbrt(level));
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.compact(dimension, 1, 3));
    }
}
