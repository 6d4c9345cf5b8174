package io.kdemode.engine;

import io.kdemode.api.Neighbour;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A peak of the density. Immutable. Implemented by kdemode alone; it may gain methods.
 *
 * @since 0.1.0
 */
public interface Mode {
    /** Returns a copy of the peak's coordinates, in the input's own units. */
    double[] location();

    /** Returns K(x) = Σ uⱼ κ(‖x − mⱼ‖² / σ²) as a float64 sum. It is a kernel-weighted count of the nearby rows. */
    double value();

    /**
     * Returns the natural logarithm of the probability density, per unit volume of the input's own space. Empty where the
     * kernel has no finite integral in this dimension.
     */
    OptionalDouble logDensity();

    /** Tells whether the ascent converged. It may be false if refinement was off or the time limit passed. */
    boolean isConverged();

    /**
     * Returns how many rows the peak effectively rests on: (Σ uⱼκⱼ)² / Σ uⱼκⱼ². The standard error of {@link #value} is the
     * value over the root of this. If some weight is not a whole number, the weights are importance weights and not counts,
     * and the divisor is Σ uⱼ²κⱼ².
     *
     * @since 0.2.0
     */
    double effectiveRows();

    /**
     * Tells whether chance could have made this peak: it rises too little above the saddle that joins it to another of
     * the listed modes, and no clear gap sets its rows apart. A mode that is listed alone is never marked.
     *
     * @since 0.2.0
     */
    boolean isWithinNoise();

    /** Returns the nearest rows of positive weight, nearest first. Distances are in scaled units. */
    List<Neighbour> nearest();
}
