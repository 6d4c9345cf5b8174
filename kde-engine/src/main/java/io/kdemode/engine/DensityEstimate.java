package io.kdemode.engine;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import java.util.List;

/**
 * A fitted density: the rows have been scaled and the bandwidth chosen. It keeps the scaled rows until it is closed.
 * Thread-safe. Implemented by kdemode alone; it may gain methods.
 *
 * @since 0.1.0
 */
public interface DensityEstimate extends AutoCloseable {
    /** Returns the kernel, bandwidth and scaling in use, and the shape of the rows. */
    Fit fit();

    /** Returns warnings about this density, as complete sentences that can be shown to the user. */
    List<String> warnings();

    /**
     * Evaluates the density, in float64, at points given in the input's own units. Their weights are ignored.
     *
     * @throws InputException if the points have another dimension, or a coordinate is not finite
     */
    Scores score(PointSet points);

    /**
     * Evaluates, at each row, the density of the other rows. The lowest scores mark the outliers. A row of weight above 1
     * stands for several copies, and only one of them is left out.
     *
     * @throws InputException if leaving out one row would leave no weight
     */
    Scores leaveOneOut();

    /** Returns the density that solvers and proofs see. Its rows and points are in scaled units. Under a {@link Metric} or a period they lie on a sphere or on circles, which may take more coordinates, and a point is first moved to the nearest one of that surface. */
    Density density();

    /** Maps a point from the input's own units to those of {@link #density}. */
    double[] toScaled(double[] point);

    /** Maps a point from the units of {@link #density} to the input's own. */
    double[] fromScaled(double[] point);

    /** Releases the scaled rows. Scores that were already computed stay valid. */
    @Override
    void close();
}
