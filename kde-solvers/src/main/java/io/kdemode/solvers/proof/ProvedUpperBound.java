package io.kdemode.solvers.proof;

import java.util.Optional;

/**
 * A proved upper bound on a density.
 *
 * @param method {@code total-weight}, {@code spectral}, {@code nearest-row} or {@code branch-and-bound}
 * @param betterPoint a point of higher value than the given one, if the proof found one
 */
public record ProvedUpperBound(double bound, String method, Optional<double[]> betterPoint) {}
