package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.Step;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.support.IndexSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Chooses where to start climbing. Random starts find broad modes but miss small knots, and dense rows miss a mode that
 * lies in an empty hollow, so the starts are of three kinds: the densest of many crowded and random rows, the densest
 * centroids of rows' neighbourhoods, and a few random ones.
 */
final class StartSelection {
    /** Crowded rows to try for one mode, and as many random ones. */
    private static final int POOL = 256;

    /** At this dimension and below, rows are cheap to try and a density has many more hills. */
    private static final int LOW_DIMENSION = 8;

    private static final int RANDOM_STARTS = 3;

    /** How many of its nearest candidates a row must beat to look fully like the top of a hill. */
    private static final int RIVALS = 24;

    /** A step with a kernel this much wider takes a row on the rim of a hollow most of the way to its centre. */
    private static final double WIDER = Math.sqrt(2);

    private final Density density;
    private final List<double[]> chosen = new ArrayList<>();

    private StartSelection(Density density) {
        this.density = density;
    }

    /** Returns about {@code count} starts for a search that wants so many modes. */
    static List<double[]> choose(Density density, int count, int modes, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int pool = Math.max(2 * count, density.dimension() <= LOW_DIMENSION ? 4 * POOL : POOL);
        if (modes > 1) {
            // Low hills have few rows. Trying 16 for each start costs about what its climb does.
            pool = Math.max(pool, Math.min(8 * count, 32 * POOL));
        }
        long[] crowded = density.crowdedRows(pool, random.nextLong());
        long[] drawn = density.sample(2 * pool - crowded.length, random.nextLong());
        PointSet fetched = density.rows(LongStream.concat(Arrays.stream(crowded), Arrays.stream(drawn))
                .distinct()
                .toArray());
        List<double[]> rows =
                IntStream.range(0, fetched.size()).mapToObj(fetched::row).toList();

        StartSelection starts = new StartSelection(density);
        List<double[]> densest = starts.densestFirst(rows);
        if (modes > 1) {
            // The densest rows would all lie on the highest few hills.
            starts.takeApart(starts.localPeaks(densest), count * 3 / 8);
        }
        starts.takeApart(densest, count * 5 / 8);
        starts.takeApart(starts.densestFirst(starts.centroids(rows, count * 3)), count - RANDOM_STARTS - 1);
        starts.chosen.add(density.mean());
        for (int i = 0; i < RANDOM_STARTS; i++) {
            // The paper's start: a random point between two rows.
            double[] from = rows.get(random.nextInt(rows.size()));
            double[] to = rows.get(random.nextInt(rows.size()));
            starts.chosen.add(VectorMath.between(from, to, random.nextDouble()));
        }
        return starts.chosen;
    }

    private List<double[]> densestFirst(List<double[]> points) {
        double[] values = density.estimates(points.toArray(double[][]::new));
        return inOrder(points, IndexSort.descending(values.length, i -> values[i]));
    }

    /** Given rows from the densest down, returns first those that have the most rows nearer than any denser one. */
    private List<double[]> localPeaks(List<double[]> densest) {
        double[][] rows = densest.toArray(double[][]::new);
        List<List<Neighbour>> nearest = density.over(PointSet.of(rows)).nearest(rows, RIVALS);
        long[] beaten = new long[rows.length];
        Arrays.setAll(
                beaten,
                i -> nearest.get(i).stream()
                        .takeWhile(other -> other.row() >= i)
                        .count());
        return inOrder(densest, IndexSort.descending(rows.length, i -> (double) beaten[i]));
    }

    private static List<double[]> inOrder(List<double[]> points, int[] order) {
        return Arrays.stream(order).mapToObj(points::get).toList();
    }

    /** Returns the centroids around the starts so far and the most crowded rows, {@code count} at most. */
    private List<double[]> centroids(List<double[]> rows, int count) {
        List<double[]> centres = new ArrayList<>(chosen);
        addApart(rows, centres, count, density.bandwidth());
        Density wider = density.with(density.kernel(), WIDER * density.bandwidth());
        return wider.steps(centres.toArray(double[][]::new)).stream()
                .map(Step::mean)
                .toList();
    }

    /** Takes the first candidates that lie a bandwidth from every start so far, then nearer ones if there is room. */
    private void takeApart(List<double[]> candidates, int limit) {
        // The best of a kind is always worth a place, even beside another start.
        chosen.add(candidates.get(0));
        addApart(candidates, chosen, limit, density.bandwidth());
        addApart(candidates, chosen, limit, density.bandwidth() / 4);
    }

    private static void addApart(List<double[]> candidates, List<double[]> taken, int limit, double gap) {
        for (int i = 0; i < candidates.size() && taken.size() < limit; i++) {
            double[] candidate = candidates.get(i);
            if (taken.stream().noneMatch(other -> VectorMath.areWithin(other, candidate, gap))) {
                taken.add(candidate);
            }
        }
    }
}
