package io.kdemode.api;

import java.util.Optional;

/** A row, seen from some point. Implemented by kdemode alone; it may gain methods. */
public interface Neighbour {
    /** Returns the index of the row, from 0. */
    long row();

    /** Returns the Euclidean distance to the row, in the units of the bandwidth. */
    double distance();

    /** Returns the row's label, if it has one. */
    Optional<String> label();
}
