package io.kdemode.engine.internal.search;

import io.kdemode.api.Density;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.solvers.climb.BatchedAscent;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Looks for higher peaks beside the best ones, under a kernel of compact support. A row just outside the support adds no gradient,
 * so where a peak rests on few rows, each choice of them is a peak of its own. This lets such rows in, and climbs again
 * over the nearby rows alone.
 */
final class SupportBoundarySearch {
    /** A peak that is worth more rows than this is not held back by any one of them. */
    private static final int FEW = 32;

    /** The points that are searched around, and the rows kept around each. */
    private static final int PLACES = 32;

    private static final int NEARBY = 48;

    /** In a round, each of a few peaks is moved a share of the way to each of its nearest rows. */
    private static final int PEAKS = 12;

    private static final int TRIED = 16;
    private static final double SHARE = 0.3;
    private static final int ROUNDS = 2;
    private static final int STEPS = 10;

    private SupportBoundarySearch() {}

    /** Tells whether a peak rests on few rows, under a kernel that ends at one bandwidth. */
    static boolean restsOnFewRows(DensityModel model, Candidate peak) {
        double rowsWorth = Math.exp(peak.logValue()) / model.totalWeight() * model.size();
        return KernelTraits.vanishesAtOneBandwidth(model.kernel()) && rowsWorth <= FEW;
    }

    /** Returns the highest point found around some places, if it beats the best climb. */
    static Optional<double[]> higher(DensityModel model, double[][] places, Candidate best) {
        if (!restsOnFewRows(model, best)) {
            return Optional.empty();
        }
        List<double[]> starts = new ArrayList<>(List.of(places).subList(0, Math.min(PLACES - 1, places.length)));
        starts.add(best.point());
        PointSet rows = model.rows(model.nearest(starts.toArray(double[][]::new), NEARBY).stream()
                .flatMap(List::stream)
                .mapToLong(Neighbour::row)
                .distinct()
                .toArray());
        // It lacks the other rows, so its values err only downwards.
        Density local = model.over(rows);
        List<Candidate> peaks = climb(local, starts);
        for (int round = 0; round < ROUNDS; round++) {
            peaks = climb(local, nudged(local, rows, peaks));
        }
        return Optional.of(peaks.get(0))
                .filter(peak -> peak.logValue() > best.logValue() + 1e-4)
                .map(Candidate::point);
    }

    private static List<Candidate> climb(Density local, List<double[]> starts) {
        return BatchedAscent.searchHighest(
                local, starts.toArray(double[][]::new), PEAKS, STEPS, () -> false, step -> {});
    }

    private static List<double[]> nudged(Density local, PointSet rows, List<Candidate> highestFirst) {
        double[][] peaks =
                highestFirst.stream().limit(PEAKS).map(Candidate::point).toArray(double[][]::new);
        List<List<Neighbour>> around = local.nearest(peaks, TRIED);
        List<double[]> starts = new ArrayList<>(List.of(peaks));
        for (int b = 0; b < peaks.length; b++) {
            double[] peak = peaks[b];
            for (Neighbour neighbour : around.get(b)) {
                double[] start = rows.row((int) neighbour.row());
                Arrays.setAll(start, k -> peak[k] + SHARE * (start[k] - peak[k]));
                starts.add(start);
            }
        }
        return starts;
    }
}
