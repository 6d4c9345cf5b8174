package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import java.util.OptionalDouble;

/** κ(t) = (1 − t^1.5)³ up to t = 1. It is flat at zero, and so not convex. */
public final class TricubeKernel implements Kernel {
    @Override
    public String name() {
        return "tricube";
    }

    @Override
    public String description() {
        return "(1 - t^1.5)^3, and 0 beyond t = 1";
    }

    @Override
    public double value(double t) {
        double base = 1 - t * Math.sqrt(t);
        return t < 1 ? base * base * base : 0;
    }

    @Override
    public double derivative(double t) {
        double r = Math.sqrt(t);
        double base = 1 - t * r;
        return t < 1 ? -4.5 * r * base * base : 0;
    }

    @Override
    public double criticalRadius(double level) {
        return Profiles.compactRadius(this, level, Math.pow(1 - Math.cbrt(level), 2.0 / 3));
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        return OptionalDouble.of(Integrals.compact(dimension, 1.5, 3));
    }
}
