package io.kdemode.api.spi;

/**
 * The claim that c₁t^d₁ − q₁ ≤ −κ′(t) · t / κ(t) ≤ c₂t^d₂ for every t ≥ 0. A kernel that has such constants is
 * relative-distance smooth (Luo, Musco and Widdershoven, "Dimensionality Reduction for General KDE Mode Finding", 2023,
 * Definition 3.3), and the sketch that it needs grows only with a power of log n.
 *
 * @since 0.1.0
 */
public final class Smoothness {
    private final double c1;
    private final double d1;
    private final double q1;
    private final double c2;
    private final double d2;

    private Smoothness(double c1, double d1, double q1, double c2, double d2) {
        this.c1 = c1;
        this.d1 = d1;
        this.q1 = q1;
        this.c2 = c2;
        this.d2 = d2;
    }

    /**
     * Holds the constants. For the Gaussian they are 1, 1, 0, 1 and 1.
     *
     * @throws IllegalArgumentException unless all are finite, q₁ is at least zero and the others are positive
     */
    public static Smoothness of(double c1, double d1, double q1, double c2, double d2) {
        if (!(isPositive(c1) && isPositive(d1) && (q1 == 0 || isPositive(q1)) && isPositive(c2) && isPositive(d2))) {
            throw new IllegalArgumentException("smoothness constants must be finite and positive; only q1 may be 0");
        }
        return new Smoothness(c1, d1, q1, c2, d2);
    }

    /** Returns the factor of the lower bound. */
    public double c1() {
        return c1;
    }

    /** Returns the exponent of the lower bound. */
    public double d1() {
        return d1;
    }

    /** Returns the offset of the lower bound. */
    public double q1() {
        return q1;
    }

    /** Returns the factor of the upper bound. */
    public double c2() {
        return c2;
    }

    /** Returns the exponent of the upper bound. */
    public double d2() {
        return d2;
    }

    private static boolean isPositive(double constant) {
        return constant > 0 && Double.isFinite(constant);
    }
}
