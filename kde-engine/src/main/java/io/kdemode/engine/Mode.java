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

    /** Returns K(x) = Σ uⱼ κ(‖x − mⱼ‖² / σ²) as a float64 sum: so many rows' worth of neighbours. */
    double value();

    /**
     * Returns the natural logarithm of the probability density, per unit volume of the input's own space. Empty where the
     * kernel has no finite integral in this dimension.
     */
    OptionalDouble logDensity();

    /** Tells whether the climb came to rest here. It may not have without refinement, or when time ran out. */
    boolean isConverged();

    /** Returns the nearest rows of positive weight, nearest first. Distances are in scaled units. */
    List<Neighbour> nearest();
}
