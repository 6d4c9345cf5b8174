package io.kdemode.core.pass;

import java.io.Serializable;

/**
 * What some rows contribute at each point of a {@link Query}, with weights counted in its unit.
 *
 * <p>The mass is Σ uⱼκ(tⱼ), the pull is Σ gⱼ with gⱼ = −uⱼκ′(tⱼ), and the moment is Σ gⱼ(mⱼ − origin). Each is stored
 * divided by the exponential of its shift, which is zero unless the terms would underflow.
 */
final class Sums implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] mass;
    final double[] pull;
    final double[][] moment;
    final double[] massShift;
    final double[] pullShift;

    Sums(Query query) {
        int points = query.points().length;
        mass = new double[points];
        pull = new double[points];
        moment = new double[points][query.momentLength()];
        massShift = new double[points];
        pullShift = new double[points];
    }

    /** Raises a point's shift of the mass to at least {@code log}, and returns exp(log − shift). */
    double liftMass(int b, double log) {
        if (log > massShift[b] || mass[b] == 0) {
            mass[b] = mass[b] == 0 ? 0 : mass[b] * Math.exp(massShift[b] - log);
            massShift[b] = log;
        }
        return log == massShift[b] ? 1 : Math.exp(log - massShift[b]);
    }

    /** Does for the pull and the moment what {@link #liftMass} does. */
    double liftPull(int b, double log) {
        if (pull[b] == 0) {
            pullShift[b] = log;
        } else if (log > pullShift[b]) {
            double factor = Math.exp(pullShift[b] - log);
            pull[b] *= factor;
            for (int k = 0; k < moment[b].length; k++) {
                moment[b][k] *= factor;
            }
            pullShift[b] = log;
        }
        return log == pullShift[b] ? 1 : Math.exp(log - pullShift[b]);
    }

    Sums add(Sums other) {
        for (int b = 0; b < mass.length; b++) {
            if (other.mass[b] > 0) {
                double factor = liftMass(b, other.massShift[b]);
                mass[b] += factor * other.mass[b];
            }
            if (other.pull[b] > 0) {
                double factor = liftPull(b, other.pullShift[b]);
                pull[b] += factor * other.pull[b];
                addScaled(moment[b], factor, other.moment[b]);
            }
        }
        return this;
    }

    private static void addScaled(double[] sum, double factor, double[] more) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * more[k];
        }
    }
}
