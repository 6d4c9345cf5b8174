package io.kdemode.solvers.proof;

import io.kdemode.api.Density;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.RowSum;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.climb.Incumbent;
import io.kdemode.solvers.support.IndexSort;
import io.kdemode.solvers.support.WorkBudget;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bound for small bandwidths, under any kernel and in any dimension. If row i is the nearest to x, at distance r,
 * then row j is at least max(r, Dᵢⱼ − r) ≥ Dᵢⱼ / 2 from x. So K(x) is at most the density at row i with twice the
 * bandwidth, which is called row i's <em>screening sum</em>. That rules out most rows, and each of the others gets a
 * {@link VoronoiCellBound}.
 */
record NearestRowBound(Incumbent incumbent, Density density, PointSet rows) {
    static final String NAME = "nearest-row";

    private static final int BATCH = 32;

    /** How many neighbours a row's bound uses: few at first, and more only if the bound is still too high. */
    private static final int[] NEIGHBOURS = {48, 768};

    /** Describes the screening sums, for an all-pairs pass to compute. */
    RowSum request() {
        return RowSum.of(density.kernel(), 2 * density.bandwidth(), VectorMath.weights(rows));
    }

    /**
     * Returns a bound, given the screening sums that {@link #request} describes.
     *
     * @param otherBound the bound expected from another method; stop once this method cannot beat it
     */
    double bound(double[] screeningSums, double otherBound, WorkBudget budget) {
        int[] weighted = VectorMath.rowsWithPositiveWeight(rows);
        int[] order = IndexSort.descending(weighted.length, i -> screeningSums[weighted[i]]);
        Arrays.setAll(order, i -> weighted[order[i]]);
        double highest = 0;
        for (int from = 0; from < order.length; from += BATCH) {
            double rest = screeningSums[order[from]];
            if (rest <= Math.max(highest, incumbent.target()) || highest >= otherBound || !budget.allows(cost(BATCH))) {
                return Math.max(highest, rest);
            }
            int[] batch = Arrays.copyOfRange(order, from, Math.min(order.length, from + BATCH));
            highest = boundBatch(batch, screeningSums, highest, budget);
        }
        return highest;
    }

    /** Returns the greater of {@code known} and the bounds for some rows. */
    private double boundBatch(int[] batch, double[] screeningSums, double known, WorkBudget budget) {
        double highest = known;
        int rowToClimbFrom = -1;
        int[] open = batch;
        for (int level = 0; level < NEIGHBOURS.length && open.length > 0; level++) {
            double[][] points = Arrays.stream(open).mapToObj(rows::row).toArray(double[][]::new);
            List<List<Neighbour>> neighbours = density.nearest(points, NEIGHBOURS[level]);
            budget.spend(cost(open.length));
            boolean last = level + 1 == NEIGHBOURS.length
                    || NEIGHBOURS[level] >= rows.size()
                    || !budget.allows(cost(open.length) + 1e5 * NEIGHBOURS[level + 1]);
            IntStream.Builder stillOpen = IntStream.builder();
            for (int i = 0; i < open.length; i++) {
                double enough = Math.max(highest, incumbent.target());
                double bound = new VoronoiCellBound(
                                density, rows, open[i], neighbours.get(i), screeningSums[open[i]], budget)
                        .bound(enough, last);
                if (bound > enough && !last) {
                    stillOpen.add(open[i]);
                } else if (bound > highest) {
                    highest = bound;
                    rowToClimbFrom = bound > enough ? open[i] : rowToClimbFrom;
                }
            }
            open = stillOpen.build().toArray();
        }
        if (rowToClimbFrom >= 0) {
            incumbent.climb(rows.row(rowToClimbFrom));
        }
        return highest;
    }

    private double cost(int points) {
        return 6.0 * Math.max(8, points) * rows.size() * (rows.dimension() + 32);
    }
}
