package io.kdemode.hardness.box;

import io.kdemode.api.PointSet;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the closed ball of a given radius that holds most weight, by branch and bound over smallest enclosing balls.
 *
 * <p>A node has chosen rows, their smallest ball, and candidates. Either the best completion lies within the radius of
 * that ball's centre, or it has a farthest row outside: each branch chooses that row, and rules out all that are
 * farther. In few dimensions a handful of choices pins the centre. In many, the cuts come from the fact that no ball is
 * smaller than the variance of its rows. Distances are in radii throughout.
 */
public final class HeaviestBallSearch {
    /** The most rows that a search takes. Their distances then fill 128 MB. */
    public static final int MAX_ROWS = 4096;

    /** Colouring takes quadratic time. On long lists it pays only where rows exclude each other well inside 2 radii. */
    private static final int MAX_COLOURED = 96;

    private final LazyDistanceMatrix cloud;
    private final double radius;
    private final ToDoubleFunction<double[]> judge;
    private final Goal goal;
    private final BallSearchBudget watch;
    private final int[] chosen;

    /** A squared radius above this is above 1 whatever rounding did. */
    private final double limit;

    private double heaviest;
    private double closest = Double.POSITIVE_INFINITY;
    private double toBeat;
    private double unsettled;
    private double @Nullable [] best;
    private boolean stopped;

    /** Only balls with more weight than {@code floor} are wanted, and the first with {@code enough} ends the search. */
    public record Goal(double floor, double enough) {}

    /** The best centre above the floor, if one was met, and a weight that no ball exceeds. */
    public record Result(Optional<double[]> centre, double bound) {}

    private HeaviestBallSearch(
            PointSet points, double radius, ToDoubleFunction<double[]> judge, Goal goal, BallSearchBudget watch) {
        this.radius = radius;
        this.judge = judge;
        this.goal = goal;
        this.watch = watch;
        cloud = new LazyDistanceMatrix(points, radius);
        chosen = new int[cloud.size()];
        limit = 1 + 2 * cloud.tolerance() + SmallestEnclosingBall.SLACK;
        toBeat = goal.floor();
    }

    /**
     * Searches up to {@link #MAX_ROWS} rows.
     *
     * @param judge the weight within the radius of a point, which has the last word on rows that touch the sphere
     */
    public static Result run(
            PointSet points, double radius, ToDoubleFunction<double[]> judge, Goal goal, BallSearchBudget watch) {
        return new HeaviestBallSearch(points, radius, judge, goal, watch).run();
    }

    private Result run() {
        int[] rows = IntStream.range(0, cloud.size())
                .filter(row -> cloud.weight(row) > 0)
                .toArray();
        double total = Arrays.stream(rows).mapToDouble(cloud::weight).sum();
        for (int i = 0; i < rows.length; i++) {
            if (!watch.keepGoing()) {
                return result(total);
            }
            heaviest = Math.max(heaviest, cloud.weight(rows[i]));
            double[] distances = cloud.from(rows[i]);
            for (int j = 0; j < i; j++) {
                closest = Math.min(closest, distances[rows[j]]);
            }
        }
        closest = Math.min(closest, 4);
        int[] crowdedFirst = pick(
                rows,
                Order.ascending(Arrays.stream(rows)
                        .mapToDouble(row -> -weight(compatible(row, rows, rows.length)))
                        .toArray()));
        for (int i = 0; i < rows.length; i++) {
            int row = crowdedFirst[i];
            int[] candidates = compatible(row, crowdedFirst, i);
            watch.reach((double) i / rows.length);
            if (!stopped) {
                chosen[0] = row;
                expand(new SmallestEnclosingBall(cloud, row), 1, cloud.weight(row), candidates);
            }
            if (stopped) {
                unsettled = Math.max(unsettled, cloud.weight(row) + weight(candidates));
            }
        }
        return result(Math.max(toBeat, unsettled));
    }

    private Result result(double bound) {
        boolean exactSums = bound < 0x1p52
                && IntStream.range(0, cloud.size()).allMatch(i -> cloud.weight(i) == Math.rint(cloud.weight(i)));
        return new Result(Optional.ofNullable(best), exactSums ? bound : bound * limit);
    }

    private void expand(SmallestEnclosingBall ball, int depth, double held, int[] candidates) {
        watch.spend((long) (candidates.length + depth) * (ball.supportSize() + 8));
        if (!watch.keepGoing()) {
            stopped = true;
            return;
        }
        Ranking ranking = rank(ball, candidates);
        int[] rows = ranking.rows();
        double[] distances = ranking.distances();
        if (held + weight(rows) <= toBeat || isTooWide(ball, distances, rowsNeeded(held))) {
            return;
        }
        // Choosing a row that the ball already encloses would not move it.
        double inside = Math.max(2 - limit, ball.variance() * (1 + SmallestEnclosingBall.SLACK));
        int outside = 0;
        double covered = held;
        while (outside < rows.length && distances[outside] <= inside) {
            covered += cloud.weight(rows[outside++]);
        }
        if (covered > toBeat) {
            offer(ball, covered);
        }
        double[] bounds = prefixBounds(rows);
        for (int i = outside; i < rows.length && !stopped; i++) {
            if (held + bounds[i] > toBeat) {
                choose(ball, depth, held + cloud.weight(rows[i]), rows, i);
            }
        }
    }

    private void choose(SmallestEnclosingBall ball, int depth, double held, int[] rows, int farthest) {
        int[] candidates = compatible(rows[farthest], rows, farthest);
        watch.spend(farthest);
        if (held + weight(candidates) > toBeat) {
            chosen[depth] = rows[farthest];
            SmallestEnclosingBall larger = ball.around(chosen, depth + 1, limit);
            if (larger.variance() <= limit) {
                expand(larger, depth + 1, held, candidates);
            }
        }
    }

    /** Rows, nearest first, and their squared distances from a centre. */
    private record Ranking(int[] rows, double[] distances) {}

    /** Keeps the candidates that may fit in beside the rows of a ball. */
    private Ranking rank(SmallestEnclosingBall ball, int[] candidates) {
        double[] distances = ball.distances(candidates, candidates.length);
        int[] rows = new int[candidates.length];
        int count = 0;
        for (int i = 0; i < candidates.length; i++) {
            if (ball.varianceWith(distances[i], 0) <= limit) {
                rows[count] = candidates[i];
                distances[count++] = distances[i];
            }
        }
        int[] order = Order.ascending(Arrays.copyOf(distances, count));
        double[] sorted = new double[count];
        Arrays.setAll(sorted, i -> distances[order[i]]);
        return new Ranking(pick(rows, order), sorted);
    }

    /** Tells whether even the nearest {@code count} candidates, were they as close together as any, would not fit. */
    private boolean isTooWide(SmallestEnclosingBall ball, double[] distances, int count) {
        if (count == 0 || count > distances.length) {
            return count > 0;
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += distances[i];
        }
        return ball.varianceWith(sum / count, (1 - 1.0 / count) * closest / 2) > limit;
    }

    /** Bounds, for each i, the weight that a better ball can take from rows 0 to i. */
    private double[] prefixBounds(int[] rows) {
        double[] bounds = new double[rows.length];
        double reach = reach();
        if (rows.length <= MAX_COLOURED || reach < 3) {
            GreedyColouringBound colouring = new GreedyColouringBound(cloud, reach, rows.length);
            Arrays.setAll(bounds, i -> colouring.add(rows[i]));
            watch.spend((long) rows.length * rows.length / 2);
        } else {
            Arrays.setAll(bounds, i -> cloud.weight(rows[i]) + (i > 0 ? bounds[i - 1] : 0));
        }
        return bounds;
    }

    /** Returns those of the first {@code count} rows that can share a better ball with one row. */
    private int[] compatible(int row, int[] rows, int count) {
        double reach = reach();
        double[] distances = cloud.from(row);
        int[] kept = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            if (distances[rows[i]] <= reach) {
                kept[size++] = rows[i];
            }
        }
        return Arrays.copyOf(kept, size);
    }

    /**
     * Returns the largest squared distance inside a better ball. Any m of its rows have a variance of at most 1, so
     * their squared distances add up to at most m², and each pair takes at least {@link #closest} of that.
     */
    private double reach() {
        double m = Math.max(2, rowsNeeded(0));
        return Math.min(4 * limit, m * m * limit - (m * (m - 1) / 2 - 1) * closest);
    }

    /** Returns how many more rows it takes, at least, to beat the best ball. */
    private int rowsNeeded(double held) {
        return held > toBeat ? 0 : (int) Math.min(MAX_ROWS, (toBeat - held) / heaviest) + 1;
    }

    private void offer(SmallestEnclosingBall ball, double covered) {
        double[] centre = ball.centre();
        double value = judge.applyAsDouble(centre);
        if (value * limit < covered) {
            // Rows on a lattice can touch the sphere exactly, and then rounding decides. Their centre is a round
            // number.
            double grid = Math.scalb(1.0, Math.getExponent(radius) - 30);
            double[] rounded =
                    Arrays.stream(centre).map(x -> Math.rint(x / grid) * grid).toArray();
            keep(rounded, Arrays.stream(rounded).allMatch(Double::isFinite) ? judge.applyAsDouble(rounded) : 0);
        }
        keep(centre, value);
        if (toBeat * limit >= covered) {
            toBeat = Math.max(toBeat, covered);
        }
        unsettled = Math.max(unsettled, covered);
    }

    private void keep(double[] centre, double value) {
        if (value > toBeat) {
            toBeat = value;
            best = centre;
            stopped |= value >= goal.enough();
        }
    }

    private double weight(int[] rows) {
        double sum = 0;
        for (int row : rows) {
            sum += cloud.weight(row);
        }
        return sum;
    }

    private static int[] pick(int[] rows, int[] positions) {
        int[] picked = new int[positions.length];
        Arrays.setAll(picked, i -> rows[positions[i]]);
        return picked;
    }
}
