package io.kdemode.solvers.proof;

import java.util.Optional;

/**
 * A proved statement that a density is nowhere above {@code bound}.
 *
 * @param method {@code total-weight}, {@code spectral}, {@code nearest-row} or {@code branch-and-bound}
 * @param betterPoint a point of higher value than the one handed in, if the proof met one
 */
public record ProvedUpperBound(double bound, String method, Optional<double[]> betterPoint) {}
