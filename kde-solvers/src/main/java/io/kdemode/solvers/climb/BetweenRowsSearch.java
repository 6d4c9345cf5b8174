package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solver;
import io.kdemode.solvers.support.IndexSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/**
 * Looks for peaks that no slope leads to. Under a kernel with a flat top or a compact support, a row a little way off
 * adds no gradient, so where peaks rest on few rows, each choice of rows is a peak of its own. This tries the centroids of
 * rows that lie close together, and then lets further rows in, one at a time. It climbs over the nearby rows alone.
 */
public final class BetweenRowsSearch {
    /** A peak that is worth more rows than this is not held back by any one of them. */
    private static final int FEW = 32;

    /** So many known points are searched around, and as many promising rows. */
    private static final int PLACES = 32;

    /** The rows kept around each place, and the neighbours by which a row's promise is judged. */
    private static final int NEARBY = 48;

    private static final int JUDGED = 8;

    /** In a round, each of a few peaks is moved a share of the way to each of its nearest rows. */
    private static final int PEAKS = 12;

    private static final int TRIED = 16;
    private static final double SHARE = 0.3;
    private static final int ROUNDS = 2;
    private static final int STEPS = 10;

    private BetweenRowsSearch() {}

    /**
     * Returns further points to climb from. There are none if the kernel's slope is a good guide, or if the peaks rest on
     * many rows.
     *
     * @param known points at or near peaks, highest first
     * @param logThreshold a log K that the wanted modes are known to reach
     */
    public static List<double[]> starts(
            Density density, List<double[]> known, double logThreshold, Solver.Context context) {
        double rowsWorth = Math.exp(logThreshold) / density.totalWeight() * density.size();
        if (rowsWorth > FEW || isSlopeAGoodGuide(density.kernel()) || context.isOutOfTime()) {
            return List.of();
        }
        List<double[]> promising = rowsWorth < JUDGED ? promisingRows(density, context.seed()) : List.of();
        return peaksAround(density, known, promising, context);
    }

    /**
     * Returns further points to climb from, between {@link RowClumps}: a peak of many rows may rest on few distinct ones. There are
     * none if the kernel's slope is a good guide.
     *
     * @param known points at or near peaks, highest first
     */
    public static List<double[]> startsBetweenClumps(Density density, List<double[]> known, Solver.Context context) {
        if (isSlopeAGoodGuide(density.kernel()) || context.isOutOfTime()) {
            return List.of();
        }
        return RowClumps.heaviest(density, context.seed())
                .map(clumps -> peaksAround(density.over(clumps), known, firstRows(clumps), context))
                .orElse(List.of());
    }

    private static boolean isSlopeAGoodGuide(Kernel kernel) {
        return kernel.isConvex() && !KernelTraits.vanishesAtOneBandwidth(kernel);
    }

    private static List<double[]> firstRows(PointSet rows) {
        return IntStream.range(0, Math.min(PLACES, rows.size()))
                .mapToObj(rows::row)
                .toList();
    }

    private static List<double[]> peaksAround(
            Density density, List<double[]> known, List<double[]> promising, Solver.Context context) {
        List<double[]> places = new ArrayList<>(known.subList(0, Math.min(PLACES, known.size())));
        places.addAll(promising);
        List<List<Neighbour>> around = density.nearest(places.toArray(double[][]::new), NEARBY);
        long[] indices = around.stream()
                .flatMap(List::stream)
                .mapToLong(Neighbour::row)
                .distinct()
                .toArray();
        PointSet rows = density.rows(indices);
        // It lacks the other rows, so its values err only downwards.
        Density local = density.over(rows);
        places.addAll(centroids(around, indices, rows));
        int kept = Math.max(PEAKS, Math.min(context.modes(), PLACES));
        double[][] peaks = climb(local, places, kept, context);
        for (int round = 0; round < ROUNDS && !context.isOutOfTime(); round++) {
            peaks = climb(local, nudged(local, rows, peaks), kept, context);
        }
        return List.of(peaks);
    }

    /** Returns the rows whose nearest neighbours are nearest, of as many as can be afforded. */
    private static List<double[]> promisingRows(Density density, long seed) {
        // Neighbours are found in float64, at half the speed.
        int count = Math.max(PLACES, StartSelectionPlan.affordablePoints(density) / 2);
        double[][] rows = VectorMath.rows(density.rows(density.sample(count, seed)));
        List<List<Neighbour>> nearest = density.nearest(rows, JUDGED);
        return Arrays.stream(IndexSort.descending(rows.length, i -> promise(density, nearest.get(i))))
                .limit(PLACES)
                .mapToObj(i -> rows[i])
                .toList();
    }

    /**
     * Estimates the best value, in rows, at a centroid of a row and its first neighbours. The k corners of a regular
     * simplex with squared edge t lie at t (k − 1) / 2k from its centre.
     */
    private static double promise(Density density, List<Neighbour> nearest) {
        double best = 0;
        double sum = 0;
        for (int k = 2; k <= nearest.size(); k++) {
            double distance = nearest.get(k - 1).distance() / density.bandwidth();
            sum += distance * distance;
            best = Math.max(best, k * density.kernel().value(sum / (2 * k)));
        }
        return best;
    }

    /** Returns the centroids of the nearest 2, 3, 4, 6, 9 … rows of each list. */
    private static List<double[]> centroids(List<List<Neighbour>> around, long[] indices, PointSet rows) {
        LongIntHashMap positions = new LongIntHashMap();
        for (int i = 0; i < indices.length; i++) {
            positions.put(indices[i], i);
        }
        List<double[]> centroids = new ArrayList<>();
        for (List<Neighbour> nearest : around) {
            double[] centroid = rows.row(positions.get(nearest.get(0).row()));
            int next = 2;
            for (int k = 2; k <= nearest.size(); k++) {
                centroid = VectorMath.between(
                        centroid, rows.row(positions.get(nearest.get(k - 1).row())), 1.0 / k);
                if (k == next) {
                    centroids.add(centroid);
                    next += next / 2;
                }
            }
        }
        return centroids;
    }

    private static double[][] climb(Density local, List<double[]> starts, int kept, Solver.Context context) {
        return new AscentRace(local, kept, context::isOutOfTime)
                .add(starts).run(STEPS, () -> {}).results().stream()
                        .limit(kept)
                        .map(Candidate::point)
                        .toArray(double[][]::new);
    }

    private static List<double[]> nudged(Density local, PointSet rows, double[][] peaks) {
        List<List<Neighbour>> around = local.nearest(peaks, TRIED);
        List<double[]> starts = new ArrayList<>(List.of(peaks));
        for (int b = 0; b < peaks.length; b++) {
            for (Neighbour neighbour : around.get(b)) {
                starts.add(VectorMath.between(peaks[b], rows.row((int) neighbour.row()), SHARE));
            }
        }
        return starts;
    }
}
