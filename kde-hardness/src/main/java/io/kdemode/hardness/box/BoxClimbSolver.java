package io.kdemode.hardness.box;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.solvers.climb.Candidate;
import io.kdemode.solvers.support.IndexSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A local search for the box kernel, which has no gradient, on any number of rows. It climbs smoothed boxes with ever
 * sharper edges, and then fits in more rows through smallest enclosing balls. A point is replaced only by one with a
 * higher value under the box itself, so no answer is worse than its start. It proves no bound.
 */
public final class BoxClimbSolver implements Solver {
    private static final int STARTS = 32;
    private static final int FINALISTS = 4;
    private static final int PASSES_PER_EDGE = 10;
    private static final int MAX_ROUNDS = 4;

    /** The widest edge reaches t = 2, which in many dimensions is how far apart the rows of one ball are. */
    private static final double[] EDGE_WIDTHS = {1, 0.3, 0.1, 0.03, 0.01, 0.003};

    /** The shares of the way to a new centre that are tried. */
    private static final double[] STEP_SHARES = {1, 0.5, 0.25};

    /** Of points within this many bandwidths of each other, only the best is followed. */
    private static final double MIN_SEPARATION = 0.02;

    @Override
    public String description() {
        return "local search for the box kernel, by soft edges and smallest enclosing balls";
    }

    @Override
    public boolean supports(Kernel kernel) {
        return kernel.isBox();
    }

    @Override
    public Solution solve(Context context) {
        Density density = context.density();
        requireBox(this, density);
        boolean given = !context.starts().isEmpty();
        double[][] starts = given ? context.starts().toArray(double[][]::new) : chooseStarts(context);
        Candidate[] best = evaluate(density, starts);
        climbSmoothedBoxes(context, best, given ? 1 : 0);
        packBalls(context, best);
        return Solution.of(
                Arrays.stream(ranking(best)).mapToObj(i -> best[i].point()).toList());
    }

    static void requireBox(Solver solver, Density density) {
        if (!density.kernel().isBox()) {
            throw new InputException(solver.name() + " needs the box kernel, not "
                    + density.kernel().name());
        }
    }

    /** Returns the mean, rows in dense regions that lie a bandwidth apart, and random rows. */
    private static double[][] chooseStarts(Context context) {
        Density density = context.density();
        int count = (int) Math.min(density.size(), Math.max(STARTS, 2L * context.modes()));
        long[] dense = density.crowdedRows((int) Math.min(density.size(), 8L * count), context.seed());
        long[] random = density.sample(count, context.seed());
        PointSet rows = density.rows(
                LongStream.concat(Arrays.stream(dense), Arrays.stream(random)).toArray());
        List<double[]> starts = new ArrayList<>();
        for (int i = 0; i < dense.length && starts.size() <= count * 3 / 4; i++) {
            double[] row = rows.row(i);
            if (starts.stream().allMatch(start -> distance(start, row, density.bandwidth()) > 1)) {
                starts.add(row);
            }
        }
        starts.add(density.mean());
        for (int i = dense.length; i < rows.size() && starts.size() < count; i++) {
            starts.add(rows.row(i));
        }
        return starts.toArray(double[][]::new);
    }

    /** Climbs at each edge width in turn, keeping the better half of the points, and records each one's best value. */
    private static void climbSmoothedBoxes(Context context, Candidate[] best, int firstEdge) {
        Density density = context.density();
        double[][] points = Arrays.stream(best).map(Candidate::point).toArray(double[][]::new);
        int[] open = IntStream.range(0, best.length).toArray();
        for (int edge = firstEdge; edge < EDGE_WIDTHS.length && !context.isOutOfTime(); edge++) {
            context.progress().update("climb", edge, EDGE_WIDTHS.length);
            double[][] starts = Arrays.stream(open).mapToObj(i -> points[i]).toArray(double[][]::new);
            var reached =
                    evaluate(density, SmoothedBoxAscent.climb(density, EDGE_WIDTHS[edge], starts, PASSES_PER_EDGE));
            for (int i = 0; i < open.length; i++) {
                points[open[i]] = reached[i].point();
                improve(best, open[i], reached[i]);
            }
            open = bestDistinct(context, best, Math.max(FINALISTS, open.length / 2));
        }
    }

    private static void packBalls(Context context, Candidate[] best) {
        Density density = context.density();
        int[] open = bestDistinct(context, best, FINALISTS);
        for (int round = 0; round < MAX_ROUNDS && open.length > 0 && !context.isOutOfTime(); round++) {
            context.progress().update("pack", round, MAX_ROUNDS);
            double[][] points =
                    Arrays.stream(open).mapToObj(i -> best[i].point()).toArray(double[][]::new);
            double maxValue =
                    Arrays.stream(open).mapToDouble(i -> best[i].value()).max().orElseThrow();
            double[][] centres = BallRecentring.centres(density, points, maxValue);
            double[][] trials = new double[open.length * STEP_SHARES.length][];
            for (int t = 0; t < trials.length; t++) {
                int i = t / STEP_SHARES.length;
                trials[t] = VectorMath.between(centres[i], points[i], 1 - STEP_SHARES[t % STEP_SHARES.length]);
            }
            Candidate[] reached = evaluate(density, trials);
            BitSet improved = new BitSet();
            for (int t = 0; t < reached.length; t++) {
                if (improve(best, open[t / STEP_SHARES.length], reached[t])) {
                    improved.set(open[t / STEP_SHARES.length]);
                }
            }
            open = improved.stream().toArray();
        }
    }

    /** Returns the best {@code count} distinct points, and then one point from another peak for each further mode. */
    private static int[] bestDistinct(Context context, Candidate[] candidates, int count) {
        double bandwidth = context.density().bandwidth();
        IntArrayList chosen = new IntArrayList();
        for (int i : ranking(candidates)) {
            double[] point = candidates[i].point();
            double apart = chosen.size() < count ? MIN_SEPARATION : 1;
            if (chosen.size() - count < context.modes() - 1
                    && chosen.allSatisfy(j -> distance(candidates[j].point(), point, bandwidth) > apart)) {
                chosen.add(i);
            }
        }
        return chosen.toArray();
    }

    private static int[] ranking(Candidate[] candidates) {
        return IndexSort.descending(candidates.length, i -> candidates[i].value());
    }

    private static boolean improve(Candidate[] best, int index, Candidate other) {
        boolean better = other.value() > best[index].value();
        if (better) {
            best[index] = other;
        }
        return better;
    }

    private static Candidate[] evaluate(Density density, double[][] points) {
        double[] values = density.values(points);
        return IntStream.range(0, points.length)
                .mapToObj(i -> new Candidate(points[i], values[i], Math.log(values[i]), false))
                .toArray(Candidate[]::new);
    }

    private static double distance(double[] a, double[] b, double unit) {
        return Math.sqrt(VectorMath.squaredDistance(a, b, unit));
    }
}
