package io.kdemode.api;

/**
 * The density at a point x, and the next point of mean-shift from there. Implemented by kdemode alone;
 * it may gain methods.
 *
 * <p>Row j has the gradient weight gⱼ = −uⱼκ′(tⱼ). Where κ′(0) is infinite, gⱼ is 0 for a row at x itself, so that an
 * iterate can leave a row which is not a mode.
 *
 * @since 0.1.0
 */
public interface Step {
    /** Returns K(x), which may underflow to zero far from the rows. */
    double value();

    /** Returns log K(x). It stays finite where the value underflows, if the kernel defines its own logarithm. */
    double logValue();

    /** Returns Σ gⱼmⱼ / Σ gⱼ, or x itself when every gⱼ is 0. The array is the caller's to keep. */
    double[] mean();

    /** Returns Σ gⱼ / K(x), or 0 when every gⱼ is 0. The gradient of log K is 2 · pull · (mean − x) / σ². */
    double pull();
}
