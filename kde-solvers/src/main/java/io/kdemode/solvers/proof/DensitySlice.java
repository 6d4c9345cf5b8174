package io.kdemode.solvers.proof;

import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.support.AxisAlignedBox;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A slice of space: the points whose coordinates along the removed axes equal y. On it, a Gaussian density equals the
 * density of the {@link ResidualRows} with weights uⱼ · exp(−‖y − yⱼ‖²), so the spectral bound applies.
 */
final class DensitySlice {
    /** Smaller weights are raised to this fraction of the largest. The bound stays valid, and nothing underflows. */
    private static final double MIN_RELATIVE_WEIGHT = 1e-15;

    private static final int MAX_STEPS = 12;

    private final double[] y;
    private double logBound;
    private double logLimit = Double.NEGATIVE_INFINITY;
    private int steps;
    private float @Nullable [] v;

    /** The weights of the rows on a slice, each to be multiplied by exp(logScale). */
    record Weights(double[] values, double logScale) {}

    DensitySlice(double[] y, double logBound) {
        this.y = y;
        this.logBound = logBound;
    }

    /** Returns the position halfway between two slices. */
    static double[] midpoint(DensitySlice a, DensitySlice b) {
        return new AxisAlignedBox(a.y, b.y).centre();
    }

    /** Makes the slice halfway between two others. Its first bound and first vector are interpolated from theirs. */
    static DensitySlice between(DensitySlice a, DensitySlice b) {
        double convexityTerm = VectorMath.squaredDistance(a.y, b.y, 2);
        DensitySlice middle = new DensitySlice(midpoint(a, b), (a.logBound + b.logBound) / 2 + convexityTerm);
        float[] first = a.v;
        float[] second = b.v;
        if (first != null && second != null) {
            middle.v = new float[first.length];
            for (int j = 0; j < first.length; j++) {
                middle.v[j] = (float) Math.sqrt(first[j] * second[j]);
            }
        } else {
            middle.v = first != null ? first : second;
        }
        return middle;
    }

    /** Returns the logarithm of a bound on the density over this slice. */
    double logBound() {
        return logBound;
    }

    /** Returns the logarithm of the Rayleigh quotient. More power steps cannot lower {@link #logBound} below it. */
    double logLimit() {
        return logLimit;
    }

    /** Tells whether one more step could lower {@link #logBound} by more than the tolerance. */
    boolean isLoose(double tolerance) {
        return steps < MAX_STEPS && logBound - logLimit > tolerance;
    }

    Weights weights(double[][] along, double[] logWeights) {
        double[] values = logWeights.clone();
        for (int k = 0; k < y.length; k++) {
            for (int j = 0; j < values.length; j++) {
                values[j] -= (along[k][j] - y[k]) * (along[k][j] - y[k]);
            }
        }
        double highest = Arrays.stream(values).max().orElseThrow();
        for (int j = 0; j < values.length; j++) {
            values[j] = values[j] == Double.NEGATIVE_INFINITY
                    ? 0
                    : Math.max(MIN_RELATIVE_WEIGHT, Math.exp(values[j] - highest));
        }
        return new Weights(values, highest);
    }

    /** Returns the vector for the next step. */
    float[] vector(int size) {
        return v != null ? v : PowerIterationStep.ones(size);
    }

    void accept(PowerIterationStep step, Weights weights) {
        logBound = Math.min(logBound, Math.log(step.bound()) + weights.logScale());
        logLimit = Math.max(logLimit, Math.log(step.limit()) + weights.logScale());
        v = step.next();
        steps++;
    }

    /** Frees the vector. The bound stays. */
    void releaseVector() {
        v = null;
    }
}
