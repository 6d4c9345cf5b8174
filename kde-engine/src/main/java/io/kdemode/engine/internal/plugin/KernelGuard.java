package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Smoothness;
import java.util.Optional;
import java.util.OptionalDouble;

/** Guards a kernel. The per-row methods use try blocks instead of {@link #call}, to avoid allocation. */
final class KernelGuard extends ProviderGuard<Kernel> implements Kernel {
    /** A result that is out of range by at most this is treated as rounding error, and is clamped. */
    private static final float SLACK = 1e-6f;

    KernelGuard(Kernel delegate, ProviderSource source) {
        super(delegate, source);
    }

    @Override
    public double value(double t) {
        double value;
        try {
            value = delegate.value(t);
        } catch (Throwable thrown) {
            throw source.threw("value(" + t + ")", thrown);
        }
        return value >= 0 && value <= 1 ? value : mend("value", t, value, 0, 1, 0);
    }

    @Override
    public double derivative(double t) {
        double slope;
        try {
            slope = delegate.derivative(t);
        } catch (Throwable thrown) {
            throw source.threw("derivative(" + t + ")", thrown);
        }
        return slope <= 0 ? slope : mend("derivative", t, slope, Double.NEGATIVE_INFINITY, 0, 0);
    }

    @Override
    public double logValue(double t) {
        double log;
        try {
            log = delegate.logValue(t);
        } catch (Throwable thrown) {
            throw source.threw("logValue(" + t + ")", thrown);
        }
        if (log <= 0) {
            return log;
        }
        // The default logValue calls value, so check that first. A value just below zero is clamped, and gives −∞.
        return value(t) == 0
                ? Double.NEGATIVE_INFINITY
                : mend("logValue", t, log, Double.NEGATIVE_INFINITY, 0, Double.NEGATIVE_INFINITY);
    }

    @Override
    public double logSlope(double t) {
        double log;
        try {
            log = delegate.logSlope(t);
        } catch (Throwable thrown) {
            throw source.threw("logSlope(" + t + ")", thrown);
        }
        if (!Double.isNaN(log)) {
            return log;
        }
        if (derivative(t) == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        throw source.fault("returned NaN from logSlope(" + t + ")");
    }

    @Override
    public void evaluate(float[] t, int count, float[] values, float[] slopes) {
        try {
            delegate.evaluate(t, count, values, slopes);
        } catch (Throwable thrown) {
            throw source.threw("evaluate", thrown);
        }
        for (int i = 0; i < count; i++) {
            if (!(values[i] >= 0 && values[i] <= 1 && slopes[i] >= 0)) {
                mendBulk(t[i], i, values, slopes);
            }
        }
    }

    private void mendBulk(float t, int i, float[] values, float[] slopes) {
        // The default evaluate calls value and derivative, so check those first to name the right method.
        double value = value(t);
        double slope = -derivative(t);
        values[i] = (float) mend("evaluate", t, values[i], 0, 1, value);
        slopes[i] = (float) mend("evaluate", t, slopes[i], 0, Double.POSITIVE_INFINITY, slope);
    }

    /** Clamps a rounding error, and replaces the NaN from ∞ · 0 at infinite t. Any other bad result throws. */
    private double mend(String method, double t, double result, double min, double max, double atInfinity) {
        if (result >= min - SLACK && result <= max + SLACK) {
            return Math.max(min, Math.min(max, result));
        }
        if (t == Double.POSITIVE_INFINITY) {
            return atInfinity;
        }
        throw source.fault("returned " + result + " from " + method + "(" + t + ")"
                + (Double.isNaN(result) ? "" : "; a kernel must fall from 1 and never go below 0"));
    }

    @Override
    public boolean isConvex() {
        return call("isConvex", delegate::isConvex);
    }

    @Override
    public boolean isBox() {
        return call("isBox", delegate::isBox);
    }

    @Override
    public double criticalRadius(double level) {
        double radius = call("criticalRadius", () -> delegate.criticalRadius(level));
        if (!(radius >= 0)) {
            throw source.fault("returned " + radius + " from criticalRadius(" + level + ")");
        }
        return radius;
    }

    @Override
    public OptionalDouble logIntegral(int dimension) {
        OptionalDouble log = call("logIntegral", () -> delegate.logIntegral(dimension));
        if (Double.isNaN(log.orElse(0))) {
            throw source.fault("returned NaN from logIntegral(" + dimension + ")");
        }
        return log;
    }

    @Override
    public Optional<Smoothness> smoothness() {
        return call("smoothness", delegate::smoothness);
    }
}
