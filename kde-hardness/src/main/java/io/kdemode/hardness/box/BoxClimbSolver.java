package io.kdemode.hardness.box;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.solvers.climb.BetweenRowsSearch;
import io.kdemode.solvers.climb.Candidate;
import io.kdemode.solvers.climb.MultiStartSearch;
import io.kdemode.solvers.support.IndexSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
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

    /**
     * Hills are looked for under an edge this narrow, so that they rank much as under the box. A wider one would favour clusters
     * that lie just outside the ball.
     */
    private static final double SEARCH_EDGE_WIDTH = 0.15;

    private static final double[] EDGE_WIDTHS = {0.3, 0.1, 0.03, 0.01, 0.003};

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
        Density smoothed = density.with(new SmoothedBoxKernel(SEARCH_EDGE_WIDTH), density.bandwidth());
        List<double[]> peaks = new MultiStartSearch(smoothed, context, "climb").peaks();
        double logHighest = Math.log(smoothed.estimates(new double[][] {peaks.get(0)})[0]);
        List<double[]> starts = new ArrayList<>(context.starts());
        starts.addAll(peaks);
        starts.addAll(BetweenRowsSearch.starts(smoothed, peaks, logHighest, context));
        List<Candidate> reached = new ArrayList<>(climb(context, starts));
        // These climb separately, so that they displace no start that would end higher.
        reached.addAll(climb(context, BetweenRowsSearch.startsBetweenClumps(smoothed, peaks, context)));
        Candidate[] ends = reached.toArray(Candidate[]::new);
        return Solution.of(
                Arrays.stream(ranking(ends)).mapToObj(i -> ends[i].point()).toList());
    }

    static void requireBox(Solver solver, Density density) {
        if (!density.kernel().isBox()) {
            throw new InputException(solver.name() + " needs the box kernel, not "
                    + density.kernel().name());
        }
    }

    /** Climbs from the best of some starts, and returns the highest point that each of those reached. */
    private static List<Candidate> climb(Context context, List<double[]> starts) {
        if (starts.isEmpty()) {
            return List.of();
        }
        Candidate[] all = evaluate(context.density(), starts.toArray(double[][]::new));
        Candidate[] best = Arrays.stream(bestDistinct(context, all, STARTS))
                .mapToObj(i -> all[i])
                .toArray(Candidate[]::new);
        climbSmoothedBoxes(context, best);
        packBalls(context, best);
        return List.of(best);
    }

    /** Climbs at each edge width in turn, keeping the better half of the points, and records each one's best value. */
    private static void climbSmoothedBoxes(Context context, Candidate[] best) {
        Density density = context.density();
        double[][] points = Arrays.stream(best).map(Candidate::point).toArray(double[][]::new);
        int[] open = IntStream.range(0, best.length).toArray();
        for (int edge = 0; edge < EDGE_WIDTHS.length && !context.isOutOfTime(); edge++) {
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
