package io.kdemode.solvers.proof;

import io.kdemode.api.Density;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.RowSum;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.climb.Incumbent;
import io.kdemode.solvers.support.WorkBudget;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bound for small bandwidths, under any kernel and in any dimension. If row i is the nearest to x, at distance r,
 * then row j is at least max(r, Dᵢⱼ − r) from x. That is at least Dᵢⱼ / 2, so one all-pairs pass at twice the bandwidth
 * screens out most i, and the others are maximised over r.
 */
final class NearestRowBound {
    static final String NAME = "nearest-row";

    private static final int BATCH = 32;

    /** A row is judged on few neighbours first, and on more only if it still stands out. */
    private static final int[] NEIGHBOURS = {48, 768};

    private final Incumbent incumbent;
    private final Density density;
    private final PointSet rows;

    NearestRowBound(Incumbent incumbent, PointSet rows) {
        this.incumbent = incumbent;
        this.density = incumbent.density();
        this.rows = rows;
    }

    /** Asks for the screening sum. */
    RowSum request() {
        return RowSum.of(density.kernel(), 2 * density.bandwidth(), VectorMath.weights(rows));
    }

    /**
     * Returns a bound, given the answer to {@link #request}.
     *
     * @param rival what another method is expected to prove; work stops once this one cannot do better
     */
    double bound(double[] screen, double rival, WorkBudget budget) {
        int[] order = IntStream.range(0, screen.length)
                .filter(i -> rows.weight(i) > 0)
                .boxed()
                .sorted((a, b) -> Double.compare(screen[b], screen[a]))
                .mapToInt(Integer::intValue)
                .toArray();
        double highest = 0;
        for (int from = 0; from < order.length; from += BATCH) {
            double rest = screen[order[from]];
            if (rest <= Math.max(highest, incumbent.target()) || highest >= rival || !budget.allows(cost(BATCH))) {
                return Math.max(highest, rest);
            }
            int[] batch = Arrays.copyOfRange(order, from, Math.min(order.length, from + BATCH));
            highest = examine(batch, screen, highest, budget);
        }
        return highest;
    }

    /** Returns the greater of {@code known} and the bounds for some rows. */
    private double examine(int[] batch, double[] screen, double known, WorkBudget budget) {
        double highest = known;
        int suspect = -1;
        int[] open = batch;
        for (int level = 0; level < NEIGHBOURS.length && open.length > 0; level++) {
            double[][] points = Arrays.stream(open).mapToObj(rows::row).toArray(double[][]::new);
            List<List<Neighbour>> neighbours = density.nearest(points, NEIGHBOURS[level]);
            budget.spend(cost(open.length));
            boolean last = level + 1 == NEIGHBOURS.length
                    || NEIGHBOURS[level] >= rows.size()
                    || !budget.allows(cost(open.length) + 1e5 * NEIGHBOURS[level + 1]);
            IntStream.Builder again = IntStream.builder();
            for (int i = 0; i < open.length; i++) {
                double enough = Math.max(highest, incumbent.target());
                double bound = new VoronoiCellBound(density, rows, open[i], neighbours.get(i), screen[open[i]], budget)
                        .bound(enough, last);
                if (bound > enough && !last) {
                    again.add(open[i]);
                } else if (bound > highest) {
                    highest = bound;
                    suspect = bound > enough ? open[i] : suspect;
                }
            }
            open = again.build().toArray();
        }
        if (suspect >= 0) {
            incumbent.climb(rows.row(suspect));
        }
        return highest;
    }

    private double cost(int points) {
        return 6.0 * Math.max(8, points) * rows.size() * (rows.dimension() + 32);
    }
}
