package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import java.util.OptionalDouble;

/** κ(t) = 1 up to and including t = 1, so that a value counts the rows in a closed ball. It has no slope to climb. */
public final class BoxKernel implements Kernel {
    @Override
    public String name() {
        return "box";
    }

    @Override
    public String description() {
        return "1, and 0 beyond t = 1";
    }

    @Override
    public double value(double t) {
        return t <= 1 ? 1 : 0;
    }

    @Override
    public double derivative(double t) {
        return 0;
    }

    @Override
    public boolean isBox() {
        return true;
    }

    @Override
    public double criticalRadius(double level) {
        return Profiles.compactRadius(this, level, Math.nextUp(1.0));
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.compact(dimension, 1, 0));
    }
}
