package io.kdemode.api.spi;

import io.kdemode.api.Density;

/**
 * Maps points of the sketch, ℝʷ, back to points of ℝᵈ where the density is about as high.
 *
 * @since 0.1.0
 */
public interface Recovery extends Plugin {
    /** Returns one point of ℝᵈ for each of {@link Context#points}, in the same order. */
    double[][] recover(Context context);

    /** Tells whether this strategy is valid for a kernel; true by default. */
    default boolean supports(Kernel kernel) {
        return true;
    }

    /**
     * The points to recover, and the rows before and after sketching. A row has the same index and weight in both.
     *
     * @since 0.1.0
     */
    interface Context {
        /** Returns the points of the sketch to recover. */
        double[][] points();

        /** Returns the density of the rows mⱼ. */
        Density original();

        /** Returns the density of their images Πmⱼ. */
        Density sketch();

        /**
         * Returns Σ gⱼmⱼ / Σ gⱼ for each point z of the sketch, where gⱼ = −uⱼκ′(‖z − Πmⱼ‖² / σ²), in one pass. Where
         * every gⱼ is 0, or z is on a row whose gⱼ is infinite, the answer is the nearest row.
         */
        double[][] weightedMeans(double[][] sketchPoints);

        /**
         * Returns, for each pair of a point z of the sketch and a point y of ℝᵈ, up to {@code count} rows of positive
         * weight with the largest ‖y − mⱼ‖² / ‖z − Πmⱼ‖², largest first, in one pass.
         */
        long[][] mostStretched(double[][] sketchPoints, double[][] originalPoints, int count);

        /** Adds a named figure to the run's report, such as the distortion that was reached. */
        void report(String name, double value);
    }
}
