package io.kdemode.solvers.proof;

import io.kdemode.api.RowSum;
import java.util.Arrays;

/**
 * One step of the power method on Aᵢⱼ = exp(−Dᵢⱼ² / 2) · uⱼ, whose greatest eigenvalue λ bounds the Gaussian density of
 * weights u everywhere. For any positive v, λ ≤ maxᵢ (Av)ᵢ / vᵢ (Collatz and Wielandt).
 *
 * @param bound that maximum
 * @param limit the Rayleigh quotient, below which further steps will not take the bound
 * @param next a better v
 */
record PowerIterationStep(double bound, double limit, float[] next) {
    /** The least entry of v, whose greatest is 1. It keeps ratios finite and products clear of float32's denormals. */
    private static final float LEAST = 1e-9f;

    /** Returns the v to start from. */
    static float[] ones(int size) {
        float[] v = new float[size];
        Arrays.fill(v, 1);
        return v;
    }

    /** Asks for Av, under the Gaussian density of the given bandwidth. */
    static RowSum request(double bandwidth, double[] weights, float[] v) {
        double[] products = new double[v.length];
        Arrays.setAll(products, j -> weights[j] * v[j]);
        return RowSum.gaussian(bandwidth * Math.sqrt(2) * (1 + 1e-14), products);
    }

    /** Reads the answer to {@link #request}. */
    static PowerIterationStep of(double[] weights, float[] v, double[] image) {
        double bound = 0;
        double highest = 0;
        double above = 0;
        double below = 0;
        for (int i = 0; i < v.length; i++) {
            if (weights[i] > 0) {
                bound = Math.max(bound, image[i] / v[i]);
                highest = Math.max(highest, image[i]);
                above += weights[i] * v[i] * image[i];
                below += weights[i] * v[i] * v[i];
            }
        }
        // Only the plain step is sure not to raise the bound. A longer one overshoots at the rim of a dense cluster.
        float[] next = new float[v.length];
        for (int i = 0; i < v.length; i++) {
            float share = (float) (image[i] / highest);
            next[i] = share > LEAST ? Math.min(1, share) : LEAST;
        }
        return new PowerIterationStep(bound * (1 + 1e-14), above / below, next);
    }
}
