package io.kdemode.hardness.clique;

import io.kdemode.api.Progress;
import io.kdemode.hardness.box.BallSearchBudget;
import io.kdemode.hardness.box.HeaviestBallSearch;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Decides k-clique by asking the search behind {@code box-exact} whether any ball of radius 1 holds k points. */
public final class CliqueSearch {
    private CliqueSearch() {}

    /**
     * Returns the vertices of a k-clique in ascending order, or nothing if it is proved that there is none.
     *
     * @throws TimeoutException if time ran out before either was known
     */
    public static Optional<int[]> find(CliqueReduction points, BooleanSupplier outOfTime, Progress progress)
            throws TimeoutException {
        int k = points.k();
        if (k > points.size()) {
            return Optional.empty();
        }
        var budget = new BallSearchBudget(progress, outOfTime, Double.POSITIVE_INFINITY);
        var goal = new HeaviestBallSearch.Goal(k - 1, k);
        var result = HeaviestBallSearch.run(points, 1, point -> points.within(point).length, goal, budget);
        Optional<int[]> clique = result.centre().flatMap(points::decode);
        if (clique.isEmpty() && result.bound() >= k) {
            throw new TimeoutException("no " + k + "-clique was found, and none was ruled out");
        }
        return clique;
    }
}
