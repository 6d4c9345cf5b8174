package io.kdemode.solvers.grid;

import io.kdemode.api.spi.Kernel;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The grid of Lemma 5.1, fine enough for Theorem 5.2: one of its points reaches 1 − ε of the maximum. Lengths are in
 * bandwidths. It departs from the paper in three places, each proved in docs/proofs.md:
 *
 * <ul>
 *   <li>ξ is a squared radius, so the grid reaches √ξ from each row.
 *   <li>Neighbours lie 2√(δ/d) apart, twice the paper's step, which still leaves every point within √δ of the grid.
 *   <li>δ allows for rows beyond ξ, and for the cross term, which even convexity does not remove.
 * </ul>
 *
 * @param xi a mode lies within this squared distance of some row; infinite if the kernel never falls that low
 * @param delta every point that close to a row is within this squared distance of a grid point
 */
public record CoveringGrid(double xi, double delta, int dimension) {
    /** Without convexity, finding δ takes time in proportion to 1 / ε. */
    private static final double FINEST_WITHOUT_CONVEXITY = 1e-4;

    private static final double SHRINK = 1 - 0x1p-9;

    /** The λ of docs/proofs.md that are tried for a convex kernel: small for a smooth peak, and 1 for a sharp one. */
    private static final double[] LAMBDAS = {1.0 / 256, 1};

    /** An interval of t, with κ at its ends. */
    private record Band(double from, double to, double high, double low) {}

    @FunctionalInterface
    private interface CoarsenessTest {
        boolean isTooCoarse(Band band, double delta);
    }

    /**
     * Computes the grid for a kernel.
     *
     * @param rows n, or with weights the total weight over the greatest
     * @return nothing if no step can be proved fine enough: the kernel jumps, or is not convex and ε is below 1e-4
     */
    public static Optional<CoveringGrid> of(Kernel kernel, double rows, int dimension, double epsilon) {
        if (!(rows >= 1 && dimension >= 1 && epsilon > 0 && epsilon < 1)) {
            throw new IllegalArgumentException("a covering needs rows >= 1, dimension >= 1 and 0 < epsilon < 1");
        }
        if (kernel.isBox() || (!kernel.isConvex() && epsilon < FINEST_WITHOUT_CONVEXITY)) {
            return Optional.empty();
        }
        // Try two ways to split ε: mostly relative error suits long tails, and half absolute suits compact kernels.
        double delta = Math.max(
                delta(kernel, epsilon * 63 / 64, epsilon / 64 / rows), delta(kernel, epsilon / 2, epsilon / 2 / rows));
        return delta > 0
                ? Optional.of(new CoveringGrid(kernel.criticalRadius(1 / rows), delta, dimension))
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

    /** Returns log₁₀ of the number of points in the grids around n rows, n(2 · reach + 1)ᵈ. */
    public double log10Size(double rows) {
        return Math.log10(rows) + dimension * Math.log10(2 * reach() + 1);
    }

    /** Returns a δ such that snapping a mode to the grid lowers each term by at most share · κ(t) + amount, or 0. */
    private static double delta(Kernel kernel, double share, double amount) {
        if (!kernel.isConvex()) {
            return greatest(
                    kernel,
                    share / 8,
                    amount,
                    (band, delta) -> band.high() - kernel.value(square(Math.sqrt(band.to()) + Math.sqrt(delta)))
                            > share * band.high() + amount);
        }
        // A convex kernel falls fastest at the start of a band. The test of the last band also covers every larger t.
        return DoubleStream.of(LAMBDAS)
                .map(lambda -> greatest(kernel, 1.0 / 128, amount, (band, delta) -> {
                    double drop = band.high() - kernel.value(Math.nextUp(band.from() + lambda * delta));
                    return (1 + 1 / lambda) * drop > amount + (band.low() > amount ? share * band.low() : 0);
                }))
                .max()
                .orElseThrow();
    }

    /**
     * Returns nearly the greatest δ that passes a test on every band, or zero. Testing bands and not points makes the
     * result hold for every t.
     *
     * @param fall the fraction by which κ falls over a band
     * @param least the value of κ at which the bands end
     */
    private static double greatest(Kernel kernel, double fall, double least, CoarsenessTest test) {
        double ratio = 1 - fall;
        double delta = 0x1p20;
        double from = 0;
        double high = 1;
        for (double level = ratio; high > least && from < Double.MAX_VALUE; level *= ratio) {
            double to = Math.min(Double.MAX_VALUE, kernel.criticalRadius(level));
            if (to < from || level < least * ratio * ratio / 2) {
                return 0;
            }
            Band band = new Band(from, to, high, kernel.value(to));
            while (test.isTooCoarse(band, delta)) {
                delta *= SHRINK;
                if (delta < Double.MIN_NORMAL) {
                    return 0;
                }
            }
            from = to;
            high = band.low();
        }
        return delta * SHRINK;
    }

    private static double square(double x) {
        return x * x;
    }
}
