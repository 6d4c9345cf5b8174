package io.kdemode.solvers.proof;

import io.kdemode.api.internal.VectorMath;
import java.util.Arrays;

/**
 * Bounds the total contribution of a row's neighbours from the angles between them: a point that moves away from the
 * row cannot move straight towards all of them. If cⱼ is the cosine between any direction and that of neighbour j, then
 * Σ wⱼ max(0, cⱼ)² ≤ 1, for wⱼ = zⱼ / (Gz)ⱼ and any z ≥ 0. G holds the neighbours' pairwise cosines, with negative ones
 * set to zero.
 */
final class AngularBound {
    /** The minimum total number of steps into which the neighbours' cosine ranges are divided. */
    private static final int STEPS = 256;

    private static final int BISECTIONS = 14;

    /** Added to each cosine to cover its rounding error. */
    private static final double COSINE_ERROR = 1e-9;

    private final double[][] cosines;

    /** An upper bound on a neighbour's term, given its cosine. It must not decrease as the cosine grows. */
    @FunctionalInterface
    interface TermBound {
        double at(int neighbour, double cosine);
    }

    /** Takes each neighbour's offset from the row. A near-zero offset counts as parallel to all the others. */
    AngularBound(double[][] offsets) {
        int count = offsets.length;
        double[] lengths = new double[count];
        cosines = new double[count][count];
        for (int i = 0; i < count; i++) {
            lengths[i] = Math.sqrt(VectorMath.dot(offsets[i], offsets[i]));
            for (int j = 0; j <= i; j++) {
                double cosine = Math.min(lengths[i], lengths[j]) < 1e-100
                        ? 1
                        : VectorMath.dot(offsets[i], offsets[j]) / lengths[i] / lengths[j];
                cosines[i][j] = Math.max(0, cosine + COSINE_ERROR);
                cosines[j][i] = cosines[i][j];
            }
        }
    }

    /** Returns an upper bound on the sum of the neighbours' terms that holds in every direction. */
    double bound(TermBound term) {
        int count = cosines.length;
        double[] z = new double[count];
        Arrays.setAll(z, j -> Math.max(0, term.at(j, 1) - term.at(j, 0)));
        double gain = Arrays.stream(z).sum();
        double[][] stepBounds = new double[count][];
        double[] w = new double[count];
        for (int j = 0; j < count; j++) {
            // A term that hardly depends on its cosine needs few steps. Each step uses the term at its largest cosine.
            boolean gains = z[j] > 1e-9 * gain && z[j] > 1e-280;
            stepBounds[j] = new double[gains ? (int) Math.ceil(STEPS * Math.sqrt(z[j] / gain)) : 1];
            for (int step = 0; step < stepBounds[j].length; step++) {
                stepBounds[j][step] = term.at(j, (step + 1.0) / stepBounds[j].length);
            }
            w[j] = gains ? z[j] / VectorMath.dot(cosines[j], z) : 0;
        }
        return lagrangianBound(stepBounds, w, gain);
    }

    /** Relaxes the constraint, so that each term is maximised alone. Every Lagrange multiplier gives a valid bound. */
    private static double lagrangianBound(double[][] stepBounds, double[] w, double maxMultiplier) {
        double least = Double.POSITIVE_INFINITY;
        double low = 0;
        double high = maxMultiplier;
        for (int round = 0; round < BISECTIONS; round++) {
            double multiplier = (low + high) / 2;
            double bound = multiplier;
            double used = 0;
            for (int j = 0; j < stepBounds.length; j++) {
                double unit = w[j] / stepBounds[j].length / stepBounds[j].length;
                int chosen = 0;
                double best = stepBounds[j][0];
                for (int step = 1; step < stepBounds[j].length; step++) {
                    double net = stepBounds[j][step] - multiplier * unit * step * step;
                    if (net > best) {
                        best = net;
                        chosen = step;
                    }
                }
                bound += best;
                used += unit * chosen * chosen;
            }
            least = Math.min(least, bound);
            if (used > 1) {
                low = multiplier;
            } else {
                high = multiplier;
            }
        }
        return least;
    }
}
