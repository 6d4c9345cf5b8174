package io.kdemode.solvers.climb;

import java.util.Comparator;

/**
 * Where an ascent ended.
 *
 * @param logValue log K there, to the accuracy that the ascent worked in
 * @param converged whether the ascent stopped because nothing more could be gained
 */
public record Candidate(double[] point, double logValue, boolean converged) {
    /** Puts the highest first. */
    public static final Comparator<Candidate> BEST_FIRST = Comparator.comparingDouble(climb -> -climb.logValue());
}
