package io.kdemode.core.sums;

import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.select.TopK;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The contribution of some rows at each point of a {@link KernelSumQuery}. Weights are divided by the query's unit.
 *
 * <p>The mass is Σ uⱼκ(tⱼ), the gradient weight is Σ gⱼ with gⱼ = −uⱼκ′(tⱼ), and the moment is Σ gⱼ(mⱼ − origin). To
 * avoid underflow, each sum is stored as sum / exp(shift). The shift is usually zero.
 */
public final class PartialSums implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double[] NONE = {};

    public final double[] mass;
    final double[] gradientWeight;
    final double[][] moment;
    final double[] massShift;
    final double[] gradientShift;

    /** The rows for a working set, if the pass draws one. */
    @Nullable
    TopK drawn;

    /** The moments of a float32 pass, which leaves {@link #moment} empty. */
    @Nullable
    Float32Moments float32Moments;

    PartialSums(int points, int momentLength) {
        mass = new double[points];
        gradientWeight = new double[points];
        moment = new double[points][];
        Arrays.setAll(moment, b -> momentLength == 0 ? NONE : new double[momentLength]);
        massShift = new double[points];
        gradientShift = new double[points];
    }

    /** Raises {@code massShift[b]} to at least {@code log}, rescales the mass, and returns exp(log − shift). */
    double rescaleMass(int b, double log) {
        if (log > massShift[b] || mass[b] == 0) {
            mass[b] = mass[b] == 0 ? 0 : mass[b] * Math.exp(massShift[b] - log);
            massShift[b] = log;
        }
        return log == massShift[b] ? 1 : Math.exp(log - massShift[b]);
    }

    /** Like {@link #rescaleMass}, for the gradient weight and the moment. */
    double rescaleGradient(int b, double log) {
        if (gradientWeight[b] == 0) {
            gradientShift[b] = log;
        } else if (log > gradientShift[b]) {
            double factor = Math.exp(gradientShift[b] - log);
            gradientWeight[b] *= factor;
            for (int k = 0; k < moment[b].length; k++) {
                moment[b][k] *= factor;
            }
            gradientShift[b] = log;
        }
        return log == gradientShift[b] ? 1 : Math.exp(log - gradientShift[b]);
    }

    PartialSums add(PartialSums other) {
        for (int b = 0; b < mass.length; b++) {
            if (other.mass[b] > 0) {
                double factor = rescaleMass(b, other.massShift[b]);
                mass[b] += factor * other.mass[b];
            }
            if (other.gradientWeight[b] > 0) {
                double factor = rescaleGradient(b, other.gradientShift[b]);
                gradientWeight[b] += factor * other.gradientWeight[b];
                VectorMath.add(moment[b], factor, other.moment[b]);
            }
        }
        return this;
    }
}
