package io.kdemode.hardness.box;

import io.kdemode.api.PointSet;
import java.util.stream.IntStream;

/** Fits more rows into a ball: it takes the smallest ball around the rows inside, and adds others while they fit. */
final class GreedyBallPacking {
    /** Rows are tried nearest first, so after a run of failures the rest are unlikely to fit. */
    private static final int MAX_FAILURES = 16;

    private static final double LIMIT = 1 + SmallestEnclosingBall.TOLERANCE;

    private GreedyBallPacking() {}

    /**
     * Returns the centre of the smallest ball around the first rows and as many of the others as fit, taken greedily.
     *
     * @param inside how many rows must stay, at least one
     */
    static double[] centre(PointSet rows, int inside, double radius) {
        var matrix = new LazyDistanceMatrix(rows, radius);
        int[] order = IntStream.range(0, matrix.size()).toArray();
        var ball = new SmallestEnclosingBall(matrix, inside - 1).around(order, inside, Double.POSITIVE_INFINITY);
        // order[0, taken) are accepted, order[taken, open) are untried, and the rest are rejected.
        int taken = inside;
        int open = order.length;
        for (int failures = 0; taken < open && failures < MAX_FAILURES; ) {
            double[] distances = ball.distances(order, open);
            int next = taken;
            for (int i = taken + 1; i < open; i++) {
                if (cost(ball, distances[i], matrix.weight(order[i]))
                        < cost(ball, distances[next], matrix.weight(order[next]))) {
                    next = i;
                }
            }
            if (ball.varianceWith(distances[next], 0) > LIMIT) {
                break;
            }
            swap(order, taken, next);
            SmallestEnclosingBall larger = ball.around(order, taken + 1, LIMIT);
            if (larger.variance() <= LIMIT) {
                ball = larger;
                taken++;
                failures = 0;
            } else {
                swap(order, taken, --open);
                failures++;
            }
        }
        return ball.centre();
    }

    /** Returns a lower bound on how much a row raises the squared radius, for each unit of its weight. */
    private static double cost(SmallestEnclosingBall ball, double distance, double weight) {
        double variance = ball.varianceWith(distance, 0);
        return variance > LIMIT ? Double.POSITIVE_INFINITY : (variance - ball.variance()) / weight;
    }

    private static void swap(int[] values, int i, int j) {
        int value = values[i];
        values[i] = values[j];
        values[j] = value;
    }
}
