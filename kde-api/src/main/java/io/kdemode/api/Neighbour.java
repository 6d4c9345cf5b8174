package io.kdemode.api;

import java.util.Optional;

/**
 * A row and its distance from some point. Implemented by kdemode alone; it may gain methods.
 *
 * @since 0.1.0
 */
public interface Neighbour {
    /** Returns the index of the row, from 0. */
    long row();

    /** Returns the Euclidean distance to the row, in the units of the {@link Density}'s rows, not in bandwidths. */
    double distance();

    /** Returns the row's label, if it has one. */
    Optional<String> label();
}
