package io.kdemode.solvers.grid;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Solution;
import io.kdemode.solvers.climb.Incumbent;
import io.kdemode.solvers.support.AxisAlignedBox;
import io.kdemode.solvers.support.ExhaustiveSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.LongStream;

/**
 * Evaluates the density on all of a {@link CoveringGrid} (Luo, Musco and Widdershoven, 2023, Theorem 5.2). The grids
 * around the rows are clipped to the bounding box, which holds a mode. If one grid over that box is smaller, it is
 * used.
 */
public final class GridSolver extends ExhaustiveSolver {
    /** The most grid points × rows × (columns + 16) that the solver takes on: about a minute's work. */
    private static final double MAX_WORK = 3e11;

    private static final int BATCH = 1024;

    /** The fraction of ε that is reserved for rounding errors in the values and in the positions of the points. */
    private static final double RESERVE = 1.0 / 64;

    @Override
    public String description() {
        return "tries every point of a grid fine enough to hold 1 - epsilon of the mode; for 1 to 3 dimensions";
    }

    @Override
    public Solution solve(Context context) {
        Density density = context.density();
        PointSet rows = localRows(context);
        int[] used = VectorMath.rowsWithPositiveWeight(rows);
        int heaviest = Arrays.stream(used).reduce(used[0], (a, b) -> rows.weight(b) > rows.weight(a) ? b : a);
        double epsilon = context.epsilon();
        double effectiveRows = Math.max(1, density.totalWeight() / rows.weight(heaviest));
        CoveringGrid covering = CoveringGrid.of(
                        density.kernel(), effectiveRows, rows.dimension(), epsilon * (1 - RESERVE))
                .orElseThrow(() -> new InputException("no grid can be proved fine enough for the "
                        + density.kernel().name() + " kernel at epsilon " + epsilon
                        + "; raise epsilon, or use the branch-and-bound solver"));
        List<RectangularLattice> lattices = lattices(density, rows, used, covering, epsilon);

        Incumbent incumbent = new Incumbent(density, epsilon, 2 * Math.min(context.modes(), rows.size()));
        incumbent.evaluate(rows.row(heaviest));
        if (context.modes() > 1) {
            incumbent.scout(context);
        }

        long total = lattices.stream().mapToLong(RectangularLattice::size).sum();
        long done = 0;
        for (RectangularLattice lattice : lattices) {
            for (long from = 0; from < lattice.size(); from += BATCH) {
                if (context.isOutOfTime()) {
                    return Solution.of(incumbent.points());
                }
                long to = Math.min(lattice.size(), from + BATCH);
                incumbent.evaluate(
                        LongStream.range(from, to).mapToObj(lattice::point).toArray(double[][]::new));
                done += to - from;
                context.progress().update("grid", done, total);
            }
        }
        return Solution.of(incumbent.points()).withUpperBound(incumbent.target());
    }

    private static List<RectangularLattice> lattices(
            Density density, PointSet rows, int[] used, CoveringGrid covering, double epsilon) {
        AxisAlignedBox box = AxisAlignedBox.around(used.length, i -> rows.row(used[i]));
        double step = covering.step() * density.bandwidth();
        RectangularLattice whole = RectangularLattice.filling(box, step);
        IntFunction<RectangularLattice> around =
                j -> RectangularLattice.around(rows.row(j), covering, density.bandwidth())
                        .within(box);
        // Estimate every row's grid size from one row: clipping at most halves a side.
        double separate = Math.log10(used.length) + around.apply(used[0]).log10Size();
        double log10Size = Math.min(whole.log10Size(), separate);
        double log10Limit = Math.log10(MAX_WORK / (rows.size() + 64.0) / (rows.dimension() + 16));
        if (!(log10Size <= log10Limit)) {
            throw tooLarge(log10Size, log10Limit, rows);
        }
        for (int k = 0; k < rows.dimension(); k++) {
            double ulp = Math.ulp(Math.abs(box.low()[k]) + Math.abs(box.high()[k]) + step);
            if ((box.low()[k] < box.high()[k] && ulp > step * RESERVE / 64) || epsilon < 1e-9) {
                throw new InputException("float64 cannot hold a grid this fine; raise epsilon, move the rows closer"
                        + " to the origin, or use the branch-and-bound solver");
            }
        }
        if (whole.log10Size() <= separate) {
            return List.of(whole);
        }
        List<RectangularLattice> lattices = Arrays.stream(used).mapToObj(around).toList();
        double exact = Math.log10(lattices.stream()
                .mapToDouble(each -> Math.pow(10, each.log10Size()))
                .sum());
        if (Math.min(exact, whole.log10Size()) > log10Limit) {
            throw tooLarge(Math.min(exact, whole.log10Size()), log10Limit, rows);
        }
        return whole.log10Size() <= exact ? List.of(whole) : lattices;
    }

    private static InputException tooLarge(double log10Size, double log10Limit, PointSet rows) {
        return new InputException(String.format(
                Locale.ROOT,
                "the grid has about 10^%.1f points in %d dimensions, and 10^%.1f are within reach for %d rows; raise"
                        + " epsilon, sketch to fewer dimensions (--dim 2), or use the branch-and-bound solver",
                log10Size,
                rows.dimension(),
                log10Limit,
                rows.size()));
    }
}
