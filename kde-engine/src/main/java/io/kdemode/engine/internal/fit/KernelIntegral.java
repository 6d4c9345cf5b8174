package io.kdemode.engine.internal.fit;

import io.kdemode.api.spi.Kernel;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The logarithm of ∫ κ(‖x‖²) dx over ℝᵈ. For a kernel that does not declare it, polar coordinates and s = log t turn it
 * into πʰ / Γ(h) · ∫ exp(h · s + log κ(eˢ)) ds with h = d / 2, which is summed relative to its peak so that no d overflows.
 */
public final class KernelIntegral {
    /** The range of s in which eˢ is a normal double. */
    private static final double LIMIT = 700;

    private static final double PANEL = 0.25;

    /** A kernel below e to this power may be about to underflow, and not about to reach the edge of its support. */
    private static final double UNDERFLOW = -690;

    /** The error allowed in each piece of the integral, as a share of the integrand's peak. */
    static final double TOLERANCE = 1e-12;

    private final DoubleUnaryOperator logProfile;
    private final DoubleUnaryOperator logMeasure;
    private final double h;
    private final double tolerance;
    private double peak;

    /**
     * Prepares the integral of a product of two functions of t, given as logarithms. Neither may increase.
     *
     * @param logMeasure by how much a surface has less area than ℝᵈ at that squared distance
     */
    KernelIntegral(DoubleUnaryOperator logProfile, DoubleUnaryOperator logMeasure, int dimension, double tolerance) {
        this.logProfile = logProfile;
        this.logMeasure = logMeasure;
        this.h = dimension / 2.0;
        this.tolerance = tolerance;
    }

    /** Returns the logarithm, or nothing if the integral diverges or its bulk lies where the kernel underflows. */
    public static OptionalDouble log(Kernel kernel, int dimension) {
        OptionalDouble declared = kernel.logIntegral(dimension);
        double log = declared.isPresent()
                ? declared.getAsDouble()
                : new KernelIntegral(kernel::logValue, t -> 0, dimension, TOLERANCE).integrate();
        return Double.isFinite(log) ? OptionalDouble.of(log) : OptionalDouble.empty();
    }

    /** Returns the logarithm, or NaN. */
    double integrate() {
        double end = endOfSupport();
        double top = highestPoint(end);
        peak = logIntegrand(top);
        boolean isCutShort = end == LIMIT || logProfile.applyAsDouble(Math.exp(end)) < UNDERFLOW;
        if (!Double.isFinite(peak) || (isCutShort && integrand(end) > 1e-9)) {
            return Double.NaN;
        }
        double sum = 0;
        for (double from = top; from < end; from += PANEL) {
            sum += panel(from, Math.min(from + PANEL, end));
        }
        for (double to = top; to > -LIMIT; to -= PANEL) {
            sum += panel(to - PANEL, to);
        }
        return h * Math.log(Math.PI) - logGammaOfHalfInteger(h) + peak + Math.log(sum);
    }

    /** Returns the greatest s at which the kernel is positive. */
    private double endOfSupport() {
        if (logKernel(LIMIT) > Double.NEGATIVE_INFINITY) {
            return LIMIT;
        }
        double inside = -LIMIT;
        double outside = LIMIT;
        for (int step = 0; step < 64; step++) {
            double middle = (inside + outside) / 2;
            if (logKernel(middle) > Double.NEGATIVE_INFINITY) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private double highestPoint(double end) {
        double top = end;
        for (double s = end; s > -LIMIT; s -= PANEL) {
            top = logIntegrand(s) > logIntegrand(top) ? s : top;
        }
        for (double step = PANEL / 2; step > 1e-12; step /= 2) {
            for (double s : new double[] {top - step, Math.min(top + step, end)}) {
                top = logIntegrand(s) > logIntegrand(top) ? s : top;
            }
        }
        return top;
    }

    private double panel(double from, double to) {
        // The kernel never increases, so this is a bound on the whole panel.
        if (h * to + logKernel(from) - peak < -50) {
            return 0;
        }
        return simpson(from, to, integrand(from), integrand((from + to) / 2), integrand(to), 0);
    }

    private double simpson(double from, double to, double first, double middle, double last, int depth) {
        double width = to - from;
        double left = integrand(from + width / 4);
        double right = integrand(to - width / 4);
        double coarse = width / 6 * (first + 4 * middle + last);
        double fine = width / 12 * (first + 4 * left + 2 * middle + 4 * right + last);
        if (depth == 40 || (depth > 1 && Math.abs(fine - coarse) < tolerance / h)) {
            return fine + (fine - coarse) / 15;
        }
        double centre = from + width / 2;
        return simpson(from, centre, first, left, middle, depth + 1)
                + simpson(centre, to, middle, right, last, depth + 1);
    }

    private double integrand(double s) {
        return Math.exp(logIntegrand(s) - peak);
    }

    private double logIntegrand(double s) {
        return h * s + logKernel(s);
    }

    private double logKernel(double s) {
        double t = Math.exp(s);
        double measure = logMeasure.applyAsDouble(t);
        return measure == Double.NEGATIVE_INFINITY ? measure : measure + logProfile.applyAsDouble(t);
    }

    private static double logGammaOfHalfInteger(double x) {
        double sum = x == Math.rint(x) ? 0 : Math.log(Math.PI) / 2;
        for (double factor = x - 1; factor > 0; factor--) {
            sum += Math.log(factor);
        }
        return sum;
    }
}
