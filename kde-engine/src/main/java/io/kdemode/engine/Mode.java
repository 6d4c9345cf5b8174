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

    /** Returns the nearest rows of positive weight, nearest first. Distances are in scaled units. */
    List<Neighbour> nearest();
}
