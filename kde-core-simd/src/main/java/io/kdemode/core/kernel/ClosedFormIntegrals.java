package io.kdemode.core.kernel;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The logarithms of ∫ κ(‖x‖²) dx over ℝᵈ. With h = d / 2, polar coordinates make each one πʰ / Γ(h) times the moment ∫
 * tʰ⁻¹ κ(t) dt, which is 2 ∫ rᵈ⁻¹ κ(r²) dr.
 */
final class ClosedFormIntegrals {
    /** Each term of the accelerated series divides its error by 5.8, so this many terms reach float64 accuracy. */
    private static final int TERMS = 24;

    private ClosedFormIntegrals() {}

    /** For κ(t) = (1 − tᵖ)^q up to t = 1, whose moment is B(h / p, q + 1) / p. */
    static double compact(int d, double p, double q) {
        return fromMoment(d, LogBeta.value(0.5 * d / p, q + 1) - Math.log(p));
    }

    /** The moment is Γ(h / α) / α. */
    static double generalizedGaussian(int d, double alpha) {
        return fromMoment(d, LogGamma.value(0.5 * d / alpha) - Math.log(alpha));
    }

    /** The moment is αʰ B(h, α − h), and diverges unless α exceeds h. */
    static double rationalQuadratic(int d, double alpha) {
        double h = 0.5 * d;
        return alpha > h ? fromMoment(d, h * Math.log(alpha) + LogBeta.value(h, alpha - h)) : Double.POSITIVE_INFINITY;
    }

    /** Expanding κ in powers of e⁻ʳ gives the moment 8 Γ(d) η(d − 1), with Dirichlet's eta function. */
    static double logistic(int d) {
        return fromMoment(d, LogGamma.value(d) + Math.log(8 * alternatingSum(1, d - 1)));
    }

    /** Expanding κ in powers of e⁻ʳ gives the moment 4 Γ(d) β(d), with Dirichlet's beta function. */
    static double sigmoid(int d) {
        return fromMoment(d, LogGamma.value(d) + Math.log(4 * alternatingSum(2, d)));
    }

    private static double fromMoment(int d, double logMoment) {
        return 0.5 * d * Math.log(Math.PI) - LogGamma.value(0.5 * d) + logMoment;
    }

    /**
     * Returns Σ (−1)ᵏ (1 + k · stride)⁻ˢ, by Algorithm 1 of Cohen, Rodriguez Villegas and Zagier, "Convergence
     * Acceleration of Alternating Series" (2000). At s = 0 that is the Abel sum, ½, which is what the integral needs.
     */
    private static double alternatingSum(int stride, int s) {
        double growth = Math.pow(3 + Math.sqrt(8), TERMS);
        double scale = (growth + 1 / growth) / 2;
        double coefficient = -1;
        double weight = -scale;
        double sum = 0;
        for (int k = 0; k < TERMS; k++) {
            weight = coefficient - weight;
            sum += weight * Math.pow(1 + k * stride, -s);
            coefficient *= (k + TERMS) * (k - TERMS) / ((k + 0.5) * (k + 1));
        }
        return sum / scale;
    }
}
