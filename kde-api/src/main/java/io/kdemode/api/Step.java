package io.kdemode.api;

/**
 * What one pass learns at a point x: the value there, and where mean-shift would go next. Implemented by kdemode alone;
 * it may gain methods.
 *
 * <p>Row j pulls with gⱼ = −uⱼκ′(tⱼ). Where κ′(0) is infinite, rows that x sits on do not pull, so that an iterate can
 * leave a row which is not a mode.
 */
public interface Step {
    /** Returns K(x), which may underflow to zero far from the rows. */
    double value();

    /** Returns log K(x). It stays finite where the value underflows, if the kernel defines its own logarithm. */
    double logValue();

    /** Returns Σ gⱼmⱼ / Σ gⱼ, or x itself when no row pulls. The array is the caller's to keep. */
    double[] mean();

    /** Returns Σ gⱼ / K(x), or 0 when no row pulls. The gradient of log K is 2 · pull · (mean − x) / σ². */
    double pull();
}
