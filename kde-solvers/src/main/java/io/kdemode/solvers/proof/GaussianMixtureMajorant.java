package io.kdemode.solvers.proof;

import io.kdemode.api.spi.Kernel;
import java.util.Arrays;

/**
 * An upper bound on a kernel, constant + Σ factors[i] · exp(−rates[i] · t). Bounds for Gaussians apply to each term.
 */
record GaussianMixtureMajorant(double constant, double[] factors, double[] rates) {
    private static final double ROUNDING = 1 + 1e-12;

    /**
     * Scales this mixture until it is proved to lie above a kernel at every t. The proof uses only that the kernel
     * never rises and, if it declares so, that it is convex.
     *
     * @param end any t; the result is tight only if κ(end) is at most the constant, which must be positive
     */
    GaussianMixtureMajorant scaledAbove(Kernel kernel, double end) {
        boolean convex = kernel.isConvex();
        double inside = IntervalSupremum.of((from, to) -> ratio(kernel, convex, from, to), end, 0, 1e-4, 1 << 13);
        double scale = ROUNDING * Math.max(inside, kernel.value(end) / constant);
        return new GaussianMixtureMajorant(
                constant * scale, Arrays.stream(factors).map(c -> c * scale).toArray(), rates);
    }

    double value(double t) {
        double sum = constant;
        for (int i = 0; i < rates.length; i++) {
            sum += factors[i] * Math.exp(-rates[i] * t);
        }
        return sum;
    }

    /** Returns an upper bound on the ratio of κ to this mixture on an interval. */
    private double ratio(Kernel kernel, boolean convex, double from, double to) {
        double start = kernel.value(from);
        double end = value(to);
        if (!convex) {
            return start / end;
        }
        // κ lies below its chord and the mixture above its tangent, and a ratio of two lines is greatest at an end.
        double slope = 0;
        for (int i = 0; i < rates.length; i++) {
            slope += factors[i] * rates[i] * Math.exp(-rates[i] * to);
        }
        return Math.max(start / (end + slope * (to - from)), kernel.value(to) / end);
    }
}
