package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Smoothness;
import java.util.Optional;
import java.util.OptionalDouble;

/** Guards a kernel. The methods that run once for each row spell out their try blocks, so that they allocate nothing. */
final class KernelGuard extends ProviderGuard<Kernel> implements Kernel {
    /** How far rounding may carry a result out of its range. Such a result is moved back in. */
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
        // The fault may be that of value, which the default logValue calls; or value was just below zero.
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
        // Most kernels inherit the bulk form, so first look for the fault in the methods that it calls.
        double value = value(t);
        double slope = -derivative(t);
        values[i] = (float) mend("evaluate", t, values[i], 0, 1, value);
        slopes[i] = (float) mend("evaluate", t, slopes[i], 0, Double.POSITIVE_INFINITY, slope);
    }

    /** Accepts rounding errors, and the NaN that ∞ · 0 gives at an infinite distance, but nothing else. */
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
