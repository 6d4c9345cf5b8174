package io.kdemode.solvers.grid;

import io.kdemode.api.spi.Kernel;
import java.util.Optional;

/**
 * The grid of Lemma 5.1, fine enough for Theorem 5.2: one of its points holds 1 − ε of the maximum. Lengths are in
 * bandwidths. It departs from the paper in three places, each proved in docs/proofs.md:
 *
 * <ul>
 *   <li>ξ is a squared radius, so the grid reaches √ξ from each row.
 *   <li>Neighbours lie 2√(δ/d) apart, twice the paper's step, which still leaves every point within √δ of the grid.
 *   <li>δ allows for rows beyond ξ, and for the cross term if the kernel is not convex.
 * </ul>
 *
 * @param xi the squared radius around some row within which a mode lies; infinite if the kernel never falls that low
 * @param delta the squared distance within which every such point has a grid point
 */
public record Covering(double xi, double delta, int dimension) {
    /** Without convexity, finding δ takes time in proportion to 1 / ε. */
    private static final double FINEST_WITHOUT_CONVEXITY = 1e-4;

    private static final double SHRINK = 1 - 0x1p-9;

    /**
     * Works out the grid for a kernel.
     *
     * @param rows n, or with weights the total weight over the greatest
     * @return nothing if no step can be proved fine enough: the kernel jumps, or is not convex and ε is below 1e-4
     */
    public static Optional<Covering> of(Kernel kernel, double rows, int dimension, double epsilon) {
        if (!(rows >= 1 && dimension >= 1 && epsilon > 0 && epsilon < 1)) {
            throw new IllegalArgumentException("a covering needs rows >= 1, dimension >= 1 and 0 < epsilon < 1");
        }
        if (kernel.isBox() || (!kernel.isConvex() && epsilon < FINEST_WITHOUT_CONVEXITY)) {
            return Optional.empty();
        }
        // Long tails lose a share of each term; compact kernels lose whole terms, but small ones.
        double delta = Math.max(
                delta(kernel, epsilon * 63 / 64, epsilon / 64 / rows), delta(kernel, epsilon / 2, epsilon / 2 / rows));
        return delta > 0
                ? Optional.of(new Covering(kernel.criticalRadius(1 / rows), delta, dimension))
                : Optional.empty();
    }

    /** Returns the distance between neighbours along an axis. */
    public double step() {
        return 2 * Math.sqrt(delta / dimension);
    }

    /** Returns how many steps the grid takes from a row in each direction: a whole number, or infinity. */
    public double reach() {
        return Math.ceil(Math.sqrt(xi) / step());
    }

    /** Returns log₁₀ of the number of points in the grids around so many rows, n(2 · reach + 1)ᵈ. */
    public double log10Size(double rows) {
        return Math.log10(rows) + dimension * Math.log10(2 * reach() + 1);
    }

    /**
     * Returns a δ, nearly the greatest, such that rounding to the grid leaves every term κ(t) with at least
     * (1 − share) κ(t) − amount; or zero. It cuts t into bands, over each of which monotonicity or convexity bounds
     * the loss, so that the result holds for every t and not only for those tried.
     */
    private static double delta(Kernel kernel, double share, double amount) {
        boolean convex = kernel.isConvex();
        double ratio = 1 - (convex ? 1.0 / 128 : share / 8);
        double delta = 0x1p20;
        double from = 0;
        double high = 1;
        for (double level = ratio; high > amount && from < Double.MAX_VALUE; level *= ratio) {
            double to = Math.min(Double.MAX_VALUE, kernel.criticalRadius(level));
            if (to < from || level < amount * ratio * ratio / 2) {
                return 0;
            }
            double low = kernel.value(to);
            // A convex kernel drops most at the start of the band. Any other may drop most at its end.
            while (convex
                    ? high - kernel.value(Math.nextUp(from + delta)) > share * low + amount
                    : kernel.value(square(Math.sqrt(to) + Math.sqrt(delta))) < (1 - share) * high - amount) {
                delta *= SHRINK;
                if (delta < Double.MIN_NORMAL) {
                    return 0;
                }
            }
            from = to;
            high = low;
        }
        return delta * SHRINK;
    }

    private static double square(double x) {
        return x * x;
    }
}
