package io.kdemode.engine;

import java.util.List;
import java.util.Optional;

/**
 * The rows, grouped by the mode that each one climbs to. Clusters count from 0, highest mode first. Immutable.
 * Implemented by kdemode alone; it may gain methods.
 *
 * @since 0.1.0
 */
public interface Clustering {
    /** Returns the mode of each cluster. */
    List<Mode> modes();

    /** Returns the cluster of a row, counted from 0. Every row has one, those of weight zero too. */
    int cluster(int row);

    /** Returns the number of rows in a cluster, at least 1. */
    int size(int cluster);

    /** Returns the sum of the weights of a cluster's rows. */
    double weight(int cluster);

    /** Describes the approximation that was made. Empty if an exact ascent was run from every row. */
    Optional<String> approximation();

    /** Returns the kernel, bandwidth and scaling that were used, and the shape of the rows. */
    Fit fit();

    /** Returns warnings about the result, as complete sentences that can be shown to the user. */
    List<String> warnings();
}
