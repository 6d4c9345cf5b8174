package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import java.util.OptionalDouble;

/** κ(t) = 1 − t up to t = 1. Its mean-shift step is the plain mean of the rows within one bandwidth. */
public final class EpanechnikovKernel implements Kernel {
    @Override
    public String name() {
        return "epanechnikov";
    }

    @Override
    public String description() {
        return "1 - t, and 0 beyond t = 1";
    }

    @Override
    public double value(double t) {
        return t < 1 ? 1 - t : 0;
    }

    @Override
    public double derivative(double t) {
        return t < 1 ? -1 : 0;
    }

    @Override
    public boolean isConvex() {
        return true;
    }

    @Override
    public double criticalRadius(double level) {
        return Profiles.compactRadius(this, level, 1 - level);
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.compact(dimension, 1, 1));
    }
}
