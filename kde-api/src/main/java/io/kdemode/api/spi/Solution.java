package io.kdemode.api.spi;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a {@link Solver} found.
 *
 * @since 0.1.0
 */
public final class Solution {
    private final List<double[]> candidates;
    private final OptionalDouble upperBound;

    private Solution(List<double[]> candidates, OptionalDouble upperBound) {
        this.candidates = candidates;
        this.upperBound = upperBound;
    }

    /** Holds copies of one or more points, the most promising first. */
    public static Solution of(List<double[]> candidates) {
        if (candidates.isEmpty()) {
            throw new IllegalArgumentException("a solution needs at least one candidate");
        }
        return new Solution(copy(candidates), OptionalDouble.empty());
    }

    /** Returns a copy with a proved upper bound on the density that the solver was given. */
    public Solution withUpperBound(double bound) {
        if (!(bound > 0 && Double.isFinite(bound))) {
            throw new IllegalArgumentException("an upper bound must be positive and finite, not " + bound);
        }
        return new Solution(candidates, OptionalDouble.of(bound));
    }

    /** Returns copies of the points, the most promising first. */
    public List<double[]> candidates() {
        return copy(candidates);
    }

    /** Returns the proved bound, if there is one. */
    public OptionalDouble upperBound() {
        return upperBound;
    }

    private static List<double[]> copy(List<double[]> points) {
        return points.stream().map(double[]::clone).toList();
    }
}
