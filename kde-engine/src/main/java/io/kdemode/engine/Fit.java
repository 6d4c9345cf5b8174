package io.kdemode.engine;

import java.util.Map;
import java.util.Optional;

/**
 * Describes the density behind a result. Immutable. Implemented by kdemode alone; it may gain methods.
 *
 * @since 0.1.0
 */
public interface Fit {
    /** Returns the number of rows, n, those of weight zero included. */
    long size();

    /** Returns the number of columns, d. */
    int dimension();

    /** Returns the sum of the rows' weights, which is an upper bound on every value. */
    double totalWeight();

    /** Returns the kernel as {@code name[:key=value,…]}, the form that {@link ModeFinder.Builder#kernel(String)} takes. */
    String kernel();

    /** Returns σ, in scaled units. Giving it to {@link ModeFinder.Builder#bandwidth} yields the same density. */
    double bandwidth();

    /** Tells whether the bandwidth was chosen from the rows. */
    boolean isBandwidthAutomatic();

    /**
     * Returns the rule that chose the bandwidth, or nothing if it was given.
     *
     * @since 0.2.0
     */
    Optional<BandwidthRule> bandwidthRule();

    /** Returns how the columns were scaled. */
    Scale scale();

    /**
     * Returns how distances were taken.
     *
     * @since 0.2.0
     */
    Metric metric();

    /**
     * Returns the period of each periodic column, by ascending column, counted from 0.
     *
     * @since 0.2.0
     */
    Map<Integer, Double> periods();

    /** Returns the seed of every random choice. */
    long seed();

    /** Returns the numeric core that ran: {@code vector-<bits>} or {@code scalar}. */
    String backend();
}
