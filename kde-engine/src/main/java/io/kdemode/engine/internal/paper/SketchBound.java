package io.kdemode.engine.internal.paper;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Smoothness;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The requirements of Theorem 3.1 on a sketch, for one kernel, number of rows and accuracy.
 *
 * @param criticalRadius ξ(ε / 2n), which is infinite if κ never falls that far
 * @param steepness −κ′min, or nothing if the theorem does not apply
 * @param obstacle the reason why the theorem does not apply, if there is one
 */
public record SketchBound(double epsilon, double criticalRadius, OptionalDouble steepness, Optional<String> obstacle) {
    /** Bounds the kernel's relative slope up to 2ξ: from its smoothness constants (Lemma 3.4), or else by sampling. */
    public static SketchBound of(Kernel kernel, long rows, double epsilon) {
        double radius = kernel.criticalRadius(epsilon / 2 / rows);
        double end = 2 * radius;
        if (kernel.isBox()) {
            return blocked(epsilon, radius, "the kernel jumps to zero, so it is not differentiable");
        }
        if (Double.isInfinite(end)) {
            return blocked(epsilon, radius, "the kernel does not fall to epsilon / 2n within the range of float64");
        }
        Optional<Smoothness> smoothness = kernel.smoothness();
        if (smoothness.isEmpty() && kernel.logValue(end) == Double.NEGATIVE_INFINITY) {
            return blocked(
                    epsilon,
                    radius,
                    "the kernel reaches zero within twice the critical radius, where its relative slope has no bound");
        }
        OptionalDouble steepness = smoothness
                .map(constants -> OptionalDouble.of(constants.c2() * Math.pow(end, constants.d2())))
                .orElseGet(() -> RelativeSlope.greatest(kernel, end));
        if (steepness.isEmpty() || Double.isInfinite(steepness.getAsDouble())) {
            return blocked(epsilon, radius, "the kernel jumps, or falls too steeply for float64");
        }
        return new SketchBound(epsilon, radius, steepness, Optional.empty());
    }

    private static SketchBound blocked(double epsilon, double radius, String obstacle) {
        return new SketchBound(epsilon, radius, OptionalDouble.empty(), Optional.of(obstacle));
    }

    /** Returns γ. The proof stretches t ≤ ξ by 1 + γ and bounds the slope only up to 2ξ, so γ may not exceed 1. */
    public OptionalDouble gamma() {
        return steepness.stream().map(slope -> Math.min(1, epsilon / 2 / slope)).findAny();
    }

    /**
     * Returns the dimension w at which a Gaussian or ±1 sketch meets Definition 2.2 for this number of points.
     *
     * <p>A two-sided error η = γ / (2 + γ) becomes the one-sided γ when the matrix is divided by √(1 − η). Each side fails
     * for one pair with probability below exp(−w (η² / 4 − η³ / 6)) (Achlioptas, "Database-friendly Random Projections",
     * 2001), and there are two sides for each pair.
     */
    public static double sketchDimension(double gamma, double points, double delta) {
        double eta = gamma / (2 + gamma);
        double logEvents = Math.log(points) + Math.log(points - 1);
        return Math.ceil((logEvents - Math.log(delta)) / (eta * eta * (0.25 - eta / 6)));
    }
}
