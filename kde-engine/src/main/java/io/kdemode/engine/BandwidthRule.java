package io.kdemode.engine;

/**
 * A way to choose the bandwidth σ from the rows. Every rule serves every kernel, and none depends on the seed.
 *
 * @since 0.2.0
 */
public enum BandwidthRule {
    /**
     * Measures the scale of the peaks by cross-validation, and raises it where rows would have too few neighbours. It is
     * the default, and later releases may improve it.
     */
    AUTO,

    /**
     * Takes the normal reference for the gradient from the spread of all the rows, and raises it until the median row has
     * five rows' worth of neighbours. It is the automatic bandwidth of release 0.1.0.
     */
    REFERENCE,

    /** Scott's rule: a Gaussian of deviation s · n^(−1/(d+4)), where s is the root mean square of the columns' deviations. */
    SCOTT,

    /** Silverman's rule: a Gaussian of deviation s · (n (d + 2) / 4)^(−1/(d+4)), with s as for {@link #SCOTT}. */
    SILVERMAN
}
