package io.kdemode.hardness.box;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A local search for the box kernel, which has no slope, at any size. It climbs boxes with ever sharper soft edges, and
 * then fits in more rows through smallest enclosing balls. A point is replaced only by one with a higher value under
 * the box itself, so no answer is worse than its start. It proves no bound.
 */
public final class BoxClimbSolver implements Solver {
    private static final int STARTS = 32;
    private static final int FINALISTS = 4;
    private static final int PASSES_PER_EDGE = 10;
    private static final int MAX_ROUNDS = 4;

    /** The widths of the soft edges. The widest reaches t = 2, where in many dimensions the rows of a ball see each other. */
    private static final double[] EDGES = {1, 0.3, 0.1, 0.03, 0.01, 0.003};

    /** The shares of the way to a new centre that are tried. */
    private static final double[] STRIDES = {1, 0.5, 0.25};

    /** Points that are no more bandwidths apart than this are followed only once. */
    private static final double SAME_PLACE = 0.02;

    private record Candidate(double[] point, double value) {}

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
        double[][] starts = given ? context.starts().toArray(double[][]::new) : ownStarts(context);
        Candidate[] best = evaluate(density, starts);
        sharpen(context, best, given ? 1 : 0);
        pack(context, best);
        return Solution.of(
                Arrays.stream(ranking(best)).mapToObj(i -> best[i].point()).toList());
    }

    static void requireBox(Solver solver, Density density) {
        if (!density.kernel().isBox()) {
            throw new InputException(solver.name() + " needs the box kernel, not "
                    + density.kernel().name());
        }
    }

    /** Returns the mean, crowded rows that lie a bandwidth apart, and random rows. */
    private static double[][] ownStarts(Context context) {
        Density density = context.density();
        int count = (int) Math.min(density.size(), Math.max(STARTS, 2L * context.modes()));
        long[] crowded = density.crowdedRows((int) Math.min(density.size(), 8L * count), context.seed());
        long[] random = density.sample(count, context.seed());
        PointSet rows = density.rows(
                LongStream.concat(Arrays.stream(crowded), Arrays.stream(random)).toArray());
        List<double[]> starts = new ArrayList<>();
        for (int i = 0; i < crowded.length && starts.size() <= count * 3 / 4; i++) {
            double[] row = rows.row(i);
            if (starts.stream().allMatch(start -> distance(start, row, density.bandwidth()) > 1)) {
                starts.add(row);
            }
        }
        starts.add(density.mean());
        for (int i = crowded.length; i < rows.size() && starts.size() < count; i++) {
            starts.add(rows.row(i));
        }
        return starts.toArray(double[][]::new);
    }

    /** Follows points through the edges, half as many each time, and keeps the best place on the way of each. */
    private static void sharpen(Context context, Candidate[] best, int firstEdge) {
        Density density = context.density();
        double[][] points = Arrays.stream(best).map(Candidate::point).toArray(double[][]::new);
        int[] open = IntStream.range(0, best.length).toArray();
        for (int edge = firstEdge; edge < EDGES.length && !context.isOutOfTime(); edge++) {
            context.progress().update("climb", edge, EDGES.length);
            double[][] starts = Arrays.stream(open).mapToObj(i -> points[i]).toArray(double[][]::new);
            Candidate[] reached =
                    evaluate(density, SmoothedBoxAscent.climb(density, EDGES[edge], starts, PASSES_PER_EDGE));
            for (int i = 0; i < open.length; i++) {
                points[open[i]] = reached[i].point();
                improve(best, open[i], reached[i]);
            }
            open = leaders(context, best, Math.max(FINALISTS, open.length / 2));
        }
    }

    private static void pack(Context context, Candidate[] best) {
        Density density = context.density();
        int[] open = leaders(context, best, FINALISTS);
        for (int round = 0; round < MAX_ROUNDS && open.length > 0 && !context.isOutOfTime(); round++) {
            context.progress().update("pack", round, MAX_ROUNDS);
            double[][] points =
                    Arrays.stream(open).mapToObj(i -> best[i].point()).toArray(double[][]::new);
            double fullest =
                    Arrays.stream(open).mapToDouble(i -> best[i].value()).max().orElseThrow();
            double[][] centres = BallRecentring.repack(density, points, fullest);
            double[][] trials = new double[open.length * STRIDES.length][];
            Arrays.setAll(
                    trials,
                    t -> between(points[t / STRIDES.length], centres[t / STRIDES.length], STRIDES[t % STRIDES.length]));
            Candidate[] reached = evaluate(density, trials);
            BitSet improved = new BitSet();
            for (int t = 0; t < reached.length; t++) {
                if (improve(best, open[t / STRIDES.length], reached[t])) {
                    improved.set(open[t / STRIDES.length]);
                }
            }
            open = improved.stream().toArray();
        }
    }

    /** Returns the best few places, and after them the best of other peaks, for as many modes as are wanted. */
    private static int[] leaders(Context context, Candidate[] candidates, int count) {
        double bandwidth = context.density().bandwidth();
        IntArrayList chosen = new IntArrayList();
        for (int i : ranking(candidates)) {
            double[] point = candidates[i].point();
            double apart = chosen.size() < count ? SAME_PLACE : 1;
            if (chosen.size() - count < context.modes() - 1
                    && chosen.allSatisfy(j -> distance(candidates[j].point(), point, bandwidth) > apart)) {
                chosen.add(i);
            }
        }
        return chosen.toArray();
    }

    private static int[] ranking(Candidate[] candidates) {
        return Order.ascending(
                Arrays.stream(candidates).mapToDouble(c -> -c.value()).toArray());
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
                .mapToObj(i -> new Candidate(points[i], values[i]))
                .toArray(Candidate[]::new);
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        Arrays.setAll(point, k -> to[k] + (1 - share) * (from[k] - to[k]));
        return point;
    }

    private static double distance(double[] a, double[] b, double unit) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            double difference = (a[k] - b[k]) / unit;
            sum += difference * difference;
        }
        return Math.sqrt(sum);
    }
}
