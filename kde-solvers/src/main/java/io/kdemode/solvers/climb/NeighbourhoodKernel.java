package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.Step;
import io.kdemode.api.spi.Kernel;
import java.io.Serializable;
import java.util.List;

/**
 * The weights with which a row is moved to the centroid of its neighbours. In many dimensions the rows of a cluster lie on
 * a shell around an empty centre. Each is a small peak of its own, so a climb from it goes nowhere, and the density there
 * says little of the density at the centre. A mean-shift step that leaves out the row and its near-copies lands close to
 * that centre.
 *
 * <p>The value is (1 − t)³², a polynomial that is cheap and close to the Gaussian exp(−32t). The slope is not its
 * derivative: it is the same function with a hole around t = 0. So this serves for one step, and not for an ascent.
 */
record NeighbourhoodKernel() implements Kernel, Serializable {
    private static final int POWER = 32;

    /** The weights are scaled to fall to e⁻³ where the density's own kernel does. */
    private static final double MATCHED_EXPONENT = 3;

    /** The hole ends where the Gaussian has fallen to e⁻². */
    private static final float HOLE = 2f / POWER;

    /** The weights end where 1 − t falls to this, before their power becomes a slow denormal number. */
    private static final float LEAST_BASE = 0.125f;

    private static final float LEAST_POWER = power(LEAST_BASE);

    /** Returns the centroid of each row's neighbours, or the row itself if it has none. It takes one pass. */
    static List<double[]> centroids(Density density, double[][] rows) {
        double reach = density.kernel().criticalRadius(Math.exp(-MATCHED_EXPONENT));
        double width = Math.sqrt(POWER * (reach > 1e-6 && reach < 1e6 ? reach / MATCHED_EXPONENT : 1));
        return density.with(new NeighbourhoodKernel(), width * density.bandwidth()).steps(rows).stream()
                .map(Step::mean)
                .toList();
    }

    @Override
    public double value(double t) {
        return weight((float) t);
    }

    @Override
    public double derivative(double t) {
        return -weight((float) t) * hole((float) t);
    }

    @Override
    public void evaluate(float[] t, int count, float[] values, float[] slopes) {
        // Two short loops, because the JIT vectorises only short ones.
        for (int i = 0; i < count; i++) {
            values[i] = weight(t[i]);
        }
        for (int i = 0; i < count; i++) {
            slopes[i] = values[i] * hole(t[i]);
        }
    }

    private static float weight(float t) {
        return power(LEAST_BASE + ramp(1 - LEAST_BASE - t)) - LEAST_POWER;
    }

    private static float hole(float t) {
        float depth = 1 - ramp(1 - t * (1 / HOLE));
        float square = depth * depth;
        return square * square;
    }

    /** Returns max(0, x). It is cheaper than {@link Math#max}, which must handle NaN. */
    private static float ramp(float x) {
        return 0.5f * (x + Math.abs(x));
    }

    private static float power(float base) {
        float second = base * base;
        float fourth = second * second;
        float eighth = fourth * fourth;
        float sixteenth = eighth * eighth;
        return sixteenth * sixteenth;
    }
}
