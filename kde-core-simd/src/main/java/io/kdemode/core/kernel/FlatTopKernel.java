package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import java.util.OptionalDouble;

/** κ(t) = 1 − t² up to t = 1, which is concave there. */
public final class FlatTopKernel implements Kernel {
    @Override
    public String name() {
        return "flat-top";
    }

    @Override
    public String description() {
        return "1 - t^2, and 0 beyond t = 1";
    }

    @Override
    public double value(double t) {
        return t < 1 ? (1 - t) * (1 + t) : 0;
    }

    @Override
    public double derivative(double t) {
        return t < 1 ? -2 * t : 0;
    }

    @Override
    public double criticalRadius(double level) {
        return Profiles.compactRadius(this, level, Math.sqrt(1 - level));
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.compact(dimension, 2, 1));
    }
}
