package io.kdemode.solvers.proof;

import io.kdemode.api.internal.VectorMath;
import java.util.Arrays;

/**
 * The directions from a row to its neighbours. A point that leaves the row cannot head for all of them at once: if cⱼ
 * is the cosine between its course and direction j, then Σ wⱼ max(0, cⱼ)² ≤ 1, for wⱼ = zⱼ / (Gz)ⱼ and any z ≥ 0.
 * Here G holds the cosines between the directions, with the negative ones raised to zero.
 */
final class AngularBound {
    /** The cosines of all the neighbours together are cut into at least this many steps. */
    private static final int STEPS = 256;

    private static final int BISECTIONS = 14;

    /** Added to a cosine, for its rounding. */
    private static final double SLIP = 1e-9;

    private final double[][] cosines;

    /** What a neighbour is worth at most, given the cosine. It must not fall as that grows. */
    @FunctionalInterface
    interface Worth {
        double at(int neighbour, double cosine);
    }

    /** Takes the offsets of the neighbours from the row. One too short to have a direction may lie in any. */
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
                cosines[i][j] = Math.max(0, cosine + SLIP);
                cosines[j][i] = cosines[i][j];
            }
        }
    }

    /** Returns a bound on the worth of all the neighbours together that holds for every course. */
    double bound(Worth worth) {
        int count = cosines.length;
        double[] z = new double[count];
        Arrays.setAll(z, j -> Math.max(0, worth.at(j, 1) - worth.at(j, 0)));
        double gain = Arrays.stream(z).sum();
        double[][] tops = new double[count][];
        double[] w = new double[count];
        for (int j = 0; j < count; j++) {
            // Neighbours with little to gain need few steps. Each step is worth what its upper end is.
            boolean gains = z[j] > 1e-9 * gain && z[j] > 1e-280;
            tops[j] = new double[gains ? (int) Math.ceil(STEPS * Math.sqrt(z[j] / gain)) : 1];
            for (int step = 0; step < tops[j].length; step++) {
                tops[j][step] = worth.at(j, (step + 1.0) / tops[j].length);
            }
            w[j] = gains ? z[j] / VectorMath.dot(cosines[j], z) : 0;
        }
        return relax(tops, w, gain);
    }

    /** Puts a price on the constraint, which lets each neighbour choose its own cosine. Every price gives a bound. */
    private static double relax(double[][] tops, double[] w, double highestPrice) {
        double least = Double.POSITIVE_INFINITY;
        double low = 0;
        double high = highestPrice;
        for (int round = 0; round < BISECTIONS; round++) {
            double price = (low + high) / 2;
            double bound = price;
            double used = 0;
            for (int j = 0; j < tops.length; j++) {
                double unit = w[j] / tops[j].length / tops[j].length;
                int chosen = 0;
                double best = tops[j][0];
                for (int step = 1; step < tops[j].length; step++) {
                    double net = tops[j][step] - price * unit * step * step;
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
                low = price;
            } else {
                high = price;
            }
        }
        return least;
    }
}
