package io.kdemode.api;

/**
 * The density at a point x, and the next point of mean-shift from there. Implemented by kdemode alone;
 * it may gain methods.
 *
 * <p>Row j has the gradient weight gⱼ = −uⱼκ′(tⱼ). If κ′(0) is infinite, a row exactly at x gets gⱼ = 0. Otherwise
 * mean-shift could never move off that row.
 *
 * @since 0.1.0
 */
public interface Step {
    /** Returns K(x), which may underflow to zero far from the rows. */
    double value();

    /** Returns log K(x). It stays finite where the value underflows, if the kernel defines its own logarithm. */
    double logValue();

    /** Returns Σ gⱼmⱼ / Σ gⱼ, or x itself when every gⱼ is 0. The caller may keep the array. */
    double[] mean();

    /** Returns Σ gⱼ / K(x), or 0 when every gⱼ is 0. The gradient of log K is 2 · pull · (mean − x) / σ². */
    double pull();
}
