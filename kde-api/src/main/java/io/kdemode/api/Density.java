package io.kdemode.api;

import io.kdemode.api.spi.Kernel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoublePredicate;

/**
 * The function K(x) = Σ uⱼ κ(‖x − mⱼ‖² / σ²) of some rows, with the operations on those rows that solvers need.
 *
 * <p>A method that takes points makes one pass for all of them, so pass many points at once: sixteen points cost little
 * more than one. The rows may be in memory, in a file or on a cluster. Answers do not depend on the number of threads.
 * An interrupt ends a pass with a {@link CancellationException} and leaves the thread's flag set.
 *
 * <p>Instances are thread-safe. Implemented by kdemode alone; it may gain methods.
 *
 * @since 0.1.0
 */
public interface Density {
    /** Returns κ. */
    Kernel kernel();

    /** Returns σ. Points and distances are in the rows' units, not in bandwidths. */
    double bandwidth();

    /** Returns the number of rows, those of weight zero included. */
    long size();

    /** Returns the length of each row and point. */
    int dimension();

    /** Returns the total weight Σ uⱼ, which is an upper bound on K. */
    double totalWeight();

    /** Returns the weighted mean of the rows. */
    double[] mean();

    /** Returns K at each point as a float64 sum. Use this for values that are reported or used in a proof. */
    double[] values(double[][] points);

    /** Returns K at each point to about four digits, in float32 where that is accurate. Use this to search. */
    double[] estimates(double[][] points);

    /** Returns one mean-shift step from each point, to the accuracy of {@link #estimates}. */
    List<Step> steps(double[][] points);

    /** Returns one mean-shift step from each point, to the accuracy of {@link #values}. */
    List<Step> exactSteps(double[][] points);

    /** Returns up to {@code count} rows of positive weight for each point: nearest first, then by index. */
    List<List<Neighbour>> nearest(double[][] points, int count);

    /** Copies one or more rows, with their weights and labels, in the order given. */
    PointSet rows(long... indices);

    /** Draws up to {@code count} distinct rows of positive weight, in proportion to weight, in random order. */
    long[] sample(int count, long seed);

    /**
     * Returns up to {@code count} rows that lie in dense regions, the most promising first. The search takes
     * near-linear time: random projections split the rows into small cells, and each row is scored inside its cell. The
     * result includes rows of small, tight clusters, and rows on a shell around an empty centre.
     */
    long[] crowdedRows(int count, long seed);

    /** Returns all the rows, for algorithms that need random access. Empty when they are spread over a cluster. */
    Optional<PointSet> points();

    /**
     * Computes every {@link RowSum} at every row, in one pass over all pairs of rows and in memory linear in n. Each
     * result is rounded up: it is never below the true sum, despite the rounding of float32 distances.
     *
     * @param keepGoing called periodically with the fraction of the pass that is done; return false to cancel it
     * @return one array of n bounds for each sum, or nothing if the pass was cancelled
     * @throws InputException if {@link #points} is empty
     */
    Optional<double[][]> boundRowSums(List<RowSum> sums, DoublePredicate keepGoing);

    /** Returns the density of the same rows under another kernel or bandwidth. Nothing is copied. */
    Density with(Kernel kernel, double bandwidth);

    /** Returns the density of other rows, of any dimension, under this kernel and bandwidth. */
    Density over(PointSet rows);
}
