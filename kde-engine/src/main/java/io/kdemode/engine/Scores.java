package io.kdemode.engine;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The density at some points, in their order. Immutable. Implemented by kdemode alone; it may gain methods.
 *
 * @since 0.1.0
 */
public interface Scores {
    /** Returns the number of points. */
    int size();

    /** Returns K at a point, counted from 0. Far from the rows it may underflow to zero. */
    double value(int point);

    /**
     * Returns the natural logarithm of the probability density at a point, as {@link Mode#logDensity} does. It does not
     * underflow, and is −∞ where no row's kernel reaches.
     */
    OptionalDouble logDensity(int point);

    /**
     * Tells whether these scores came from {@link DensityEstimate#leaveOneOut}.
     *
     * @since 0.2.0
     */
    boolean isLeaveOneOut();

    /**
     * Returns the {@link DensityEstimate#fit} of the estimate that computed these scores.
     *
     * @since 0.2.0
     */
    Fit fit();

    /**
     * Returns the {@link DensityEstimate#warnings} of that estimate.
     *
     * @since 0.2.0
     */
    List<String> warnings();
}
