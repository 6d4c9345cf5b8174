package io.kdemode.hardness.box;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.support.IndexSort;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the closed ball of a given radius that holds most weight, by branch and bound over smallest enclosing balls.
 *
 * <p>A node consists of some chosen rows, their smallest enclosing ball, and the candidate rows. The best superset of
 * the chosen rows either lies within the radius of that ball's centre, or has a farthest row outside it. Each branch
 * picks that farthest row and discards the candidates beyond it. In low dimensions, a few choices determine the centre.
 * In high dimensions, branches are pruned by the fact that a ball's squared radius is at least the variance of its
 * rows. All distances are in units of the radius.
 */
public final class HeaviestBallSearch {
    /** The most rows that a search takes. Their distances then fill 128 MB. */
    public static final int MAX_ROWS = 4096;

    /** Colouring takes quadratic time. Longer lists are coloured only if many pairs of rows exclude each other. */
    private static final int MAX_COLOURED = 96;

    private final LazyDistanceMatrix matrix;
    private final double radius;
    private final ToDoubleFunction<double[]> exactValue;
    private final Goal goal;
    private final BallSearchBudget budget;
    private final int[] chosen;

    /** 1 plus the rounding error: a computed squared radius above this is certainly above 1. */
    private final double limit;

    private double maxWeight;
    private double minDistance = Double.POSITIVE_INFINITY;
    private double bestWeight;
    private double unresolvedBound;
    private double @Nullable [] best;
    private boolean stopped;

    /** The search ignores balls of weight up to {@code floor}, and stops at the first of weight {@code enough}. */
    public record Goal(double floor, double enough) {}

    /** The best centre with weight above the floor, if one was found, and an upper bound on every ball's weight. */
    public record Result(Optional<double[]> centre, double bound) {}

    private HeaviestBallSearch(
            PointSet points, double radius, ToDoubleFunction<double[]> exactValue, Goal goal, BallSearchBudget budget) {
        this.radius = radius;
        this.exactValue = exactValue;
        this.goal = goal;
        this.budget = budget;
        matrix = new LazyDistanceMatrix(points, radius);
        chosen = new int[matrix.size()];
        limit = 1 + 2 * matrix.tolerance() + SmallestEnclosingBall.TOLERANCE;
        bestWeight = goal.floor();
    }

    /**
     * Searches up to {@link #MAX_ROWS} rows.
     *
     * @param exactValue the weight within the radius of a point, which decides whether rows on the sphere count
     */
    public static Result run(
            PointSet points, double radius, ToDoubleFunction<double[]> exactValue, Goal goal, BallSearchBudget budget) {
        return new HeaviestBallSearch(points, radius, exactValue, goal, budget)
                .search(VectorMath.rowsWithPositiveWeight(points));
    }

    private Result search(int[] rows) {
        double total = Arrays.stream(rows).mapToDouble(matrix::weight).sum();
        for (int i = 0; i < rows.length; i++) {
            if (!budget.keepGoing()) {
                return result(total);
            }
            maxWeight = Math.max(maxWeight, matrix.weight(rows[i]));
            double[] distances = matrix.distancesFrom(rows[i]);
            for (int j = 0; j < i; j++) {
                minDistance = Math.min(minDistance, distances[rows[j]]);
            }
        }
        minDistance = Math.min(minDistance, 4);
        int[] order = IndexSort.descending(rows.length, i -> weight(compatible(rows[i], rows, rows.length)));
        int[] byNeighbourWeight = pick(rows, order);
        for (int i = 0; i < rows.length; i++) {
            int row = byNeighbourWeight[i];
            int[] candidates = compatible(row, byNeighbourWeight, i);
            budget.setShareDone((double) i / rows.length);
            if (!stopped) {
                chosen[0] = row;
                expand(new SmallestEnclosingBall(matrix, row), 1, matrix.weight(row), candidates);
            }
            if (stopped) {
                unresolvedBound = Math.max(unresolvedBound, matrix.weight(row) + weight(candidates));
            }
        }
        return result(Math.max(bestWeight, unresolvedBound));
    }

    private Result result(double bound) {
        boolean exactSums = bound < 0x1p52
                && IntStream.range(0, matrix.size()).allMatch(i -> matrix.weight(i) == Math.rint(matrix.weight(i)));
        return new Result(Optional.ofNullable(best), exactSums ? bound : bound * limit);
    }

    private void expand(SmallestEnclosingBall ball, int depth, double chosenWeight, int[] candidates) {
        budget.spend((long) (candidates.length + depth) * (ball.supportSize() + 8));
        if (!budget.keepGoing()) {
            stopped = true;
            return;
        }
        SortedRows ranking = rank(ball, candidates);
        int[] rows = ranking.rows();
        double[] distances = ranking.distances();
        if (chosenWeight + weight(rows) <= bestWeight || cannotFit(ball, distances, rowsNeeded(chosenWeight))) {
            return;
        }
        // Choosing a row that the ball already encloses would not move it.
        double inside = Math.max(2 - limit, ball.variance() * (1 + SmallestEnclosingBall.TOLERANCE));
        int outside = 0;
        double covered = chosenWeight;
        while (outside < rows.length && distances[outside] <= inside) {
            covered += matrix.weight(rows[outside++]);
        }
        if (covered > bestWeight) {
            offer(ball, covered);
        }
        double[] bounds = prefixBounds(rows);
        for (int i = outside; i < rows.length && !stopped; i++) {
            if (chosenWeight + bounds[i] > bestWeight) {
                choose(ball, depth, chosenWeight + matrix.weight(rows[i]), rows, i);
            }
        }
    }

    private void choose(SmallestEnclosingBall ball, int depth, double chosenWeight, int[] rows, int farthest) {
        int[] candidates = compatible(rows[farthest], rows, farthest);
        budget.spend(farthest);
        if (chosenWeight + weight(candidates) > bestWeight) {
            chosen[depth] = rows[farthest];
            SmallestEnclosingBall larger = ball.around(chosen, depth + 1, limit);
            if (larger.variance() <= limit) {
                expand(larger, depth + 1, chosenWeight, candidates);
            }
        }
    }

    /** Rows, nearest first, and their squared distances from a centre. */
    private record SortedRows(int[] rows, double[] distances) {}

    /** Returns the candidates that may fit in one ball with the chosen rows, nearest first. */
    private SortedRows rank(SmallestEnclosingBall ball, int[] candidates) {
        double[] distances = ball.distances(candidates, candidates.length);
        int[] rows = new int[candidates.length];
        int count = 0;
        for (int i = 0; i < candidates.length; i++) {
            if (ball.varianceWith(distances[i], 0) <= limit) {
                rows[count] = candidates[i];
                distances[count++] = distances[i];
            }
        }
        int[] order = IndexSort.descending(count, i -> -distances[i]);
        double[] sorted = new double[count];
        Arrays.setAll(sorted, i -> distances[order[i]]);
        return new SortedRows(pick(rows, order), sorted);
    }

    /** Tells whether adding {@code count} candidates must make the ball too large, even in the best case. */
    private boolean cannotFit(SmallestEnclosingBall ball, double[] distances, int count) {
        if (count == 0 || count > distances.length) {
            return count > 0;
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += distances[i];
        }
        return ball.varianceWith(sum / count, (1 - 1.0 / count) * minDistance / 2) > limit;
    }

    /** Returns, for each i, an upper bound on the weight of rows 0 to i in any ball that beats the best so far. */
    private double[] prefixBounds(int[] rows) {
        double[] bounds = new double[rows.length];
        double maxDistance = maxDistance();
        if (rows.length <= MAX_COLOURED || maxDistance < 3) {
            var colouring = new GreedyColouringBound(matrix, maxDistance, rows.length);
            Arrays.setAll(bounds, i -> colouring.add(rows[i]));
            budget.spend((long) rows.length * rows.length / 2);
        } else {
            Arrays.setAll(bounds, i -> matrix.weight(rows[i]) + (i > 0 ? bounds[i - 1] : 0));
        }
        return bounds;
    }

    /** Filters the first {@code count} rows to those close enough to {@code row} to be with it in a better ball. */
    private int[] compatible(int row, int[] rows, int count) {
        double maxDistance = maxDistance();
        double[] distances = matrix.distancesFrom(row);
        int[] kept = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            if (distances[rows[i]] <= maxDistance) {
                kept[size++] = rows[i];
            }
        }
        return Arrays.copyOf(kept, size);
    }

    /**
     * Returns the largest squared distance between two rows of a ball that beats the best so far. Any m of its rows
     * have a variance of at most 1, so their squared distances add up to at most m², and every other pair contributes
     * at least {@link #minDistance}.
     */
    private double maxDistance() {
        double m = Math.max(2, rowsNeeded(0));
        return Math.min(4 * limit, m * m * limit - (m * (m - 1) / 2 - 1) * minDistance);
    }

    /** Returns the minimum number of further rows needed to beat the best ball. */
    private int rowsNeeded(double chosenWeight) {
        return chosenWeight > bestWeight ? 0 : (int) Math.min(MAX_ROWS, (bestWeight - chosenWeight) / maxWeight) + 1;
    }

    private void offer(SmallestEnclosingBall ball, double covered) {
        double[] centre = ball.centre();
        double value = exactValue.applyAsDouble(centre);
        if (value * limit < covered) {
            // Rows on a lattice can lie exactly on the sphere. Their true centre is a round number, so try that.
            double grid = Math.scalb(1.0, Math.getExponent(radius) - 30);
            double[] rounded =
                    Arrays.stream(centre).map(x -> Math.rint(x / grid) * grid).toArray();
            keep(rounded, Arrays.stream(rounded).allMatch(Double::isFinite) ? exactValue.applyAsDouble(rounded) : 0);
        }
        keep(centre, value);
        if (bestWeight * limit >= covered) {
            bestWeight = Math.max(bestWeight, covered);
        }
        unresolvedBound = Math.max(unresolvedBound, covered);
    }

    private void keep(double[] centre, double value) {
        if (value > bestWeight) {
            bestWeight = value;
            best = centre;
            stopped |= value >= goal.enough();
        }
    }

    private double weight(int[] rows) {
        double sum = 0;
        for (int row : rows) {
            sum += matrix.weight(row);
        }
        return sum;
    }

    private static int[] pick(int[] rows, int[] positions) {
        int[] picked = new int[positions.length];
        Arrays.setAll(picked, i -> rows[positions[i]]);
        return picked;
    }
}
