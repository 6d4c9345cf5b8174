package io.kdemode.engine;

import java.util.Map;
import java.util.Optional;

/**
 * The methods that a search used, and their timings. Immutable. Implemented by kdemode alone; it may gain methods.
 *
 * @since 0.1.0
 */
public interface Run {
    /** Returns the sketch that was used, or {@code none}. */
    String sketch();

    /** Returns the dimension that the solver worked in: w, or d without a sketch. */
    int dimension();

    /** Returns the solver that was used. */
    String solver();

    /** Returns the recovery strategy that was used; empty without a sketch. */
    Optional<String> recovery();

    /** Returns the wall time of each stage, in order, and then {@code total}. Stage names may change. */
    Map<String, Double> seconds();

    /** Returns what the stages measured besides time, such as the distortion that a recovery strategy reached. */
    Map<String, Double> figures();
}
