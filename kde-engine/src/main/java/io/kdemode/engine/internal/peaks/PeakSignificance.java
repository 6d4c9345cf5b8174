package io.kdemode.engine.internal.peaks;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.GatheredRows;
import io.kdemode.api.internal.PointSupport;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.peaks.PeakPaths.Saddle;
import io.kdemode.solvers.climb.Candidate;
import io.kdemode.solvers.climb.PeakSeparation;
import io.kdemode.solvers.support.IndexSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells the peaks that a fresh sample would show again from those that chance could have made. A peak passes if it stands
 * several standard errors above its saddle. A handful of rows never can, so a peak also passes if a gap sets its rows apart.
 *
 * <p>A sample of n rows has more bumps as n grows, so both tests are set as for √n comparisons.
 */
public final class PeakSignificance {
    /** The largest group that the test for a gap considers, in rows. */
    static final int SMALL_GROUP = 32;

    /** How many of its nearest rows that test needs for each peak. */
    public static final int NEAREST_ROWS = SMALL_GROUP + 1;

    /** The gap around a group ends at least this many times as far from its peak as the group does. */
    static final double LEAST_GAP = 2;

    /** It also ends at least this many half-height radii from the peak, so that the density falls well within it. */
    private static final double LEAST_GAP_RADII = 4;

    private static final double LEAST_STANDARD_ERRORS = 2.5;

    /** Effective rows over value, for a peak whose rows spread in six dimensions. */
    private static final double MANY_DIMENSIONS_RATIO = 8;

    private static final double STANDARD_ERRORS_IN_MANY_DIMENSIONS = 1.5;

    /** The chance that evenly spread rows leave such a gap, before the allowance for many comparisons. */
    private static final double GAP_CHANCE = 0.05;

    /** Rows often fill fewer dimensions than they have columns, so the chance of a gap assumes at most this many. */
    private static final int MOST_DIMENSIONS = 3;

    private final DensityModel model;
    private final List<Candidate> peaks;
    private final boolean areCounts;
    private final List<PointSupport> supports;
    private final double leastStandardErrors;
    private final double[] gaps;

    /** Takes distinct peaks, highest first, and their supports, which list {@link #NEAREST_ROWS} rows if there are so many. */
    public PeakSignificance(DensityModel model, List<Candidate> peaks, List<PointSupport> supports) {
        this.model = model;
        this.peaks = peaks;
        this.supports = supports;
        areCounts = model.columns().wholeWeights();
        leastStandardErrors = Math.max(
                LEAST_STANDARD_ERRORS, Math.sqrt(Math.log1p(model.columns().effectiveSize())));
        gaps = gaps();
    }

    /** Returns what some peaks rest on, in one pass. Each support lists {@code nearest} rows, and at least one. */
    public static List<PointSupport> supports(DensityModel model, List<Candidate> peaks, int nearest) {
        return model.supports(
                Candidate.points(peaks), Math.max(1, nearest), model.columns().wholeWeights());
    }

    /** Returns what a peak rests on. */
    PointSupport support(int peak) {
        return supports.get(peak);
    }

    /** Tells whether a peak rests on too few rows to stand out by its height, even above a saddle of value zero. */
    boolean hasTooFewRows(int peak) {
        return supports.get(peak).effectiveRows() < leastStandardErrors * leastStandardErrors;
    }

    /** Returns the distance from a peak to the first row beyond a gap that sets its rows apart; infinity without one. */
    double gap(int peak) {
        return gaps[peak];
    }

    /**
     * Tests some of the peaks against each other. Each is compared with the highest saddle by which a higher one can be
     * reached, as in the persistence of Chazal, Guibas, Oudot and Skraba (2013).
     *
     * @param tested in ascending order
     * @return for every peak, itself unless it fails the test, and otherwise the peak that it joins beyond its saddle
     */
    int[] beyondSaddles(int[] tested) {
        double[][] places =
                Arrays.stream(tested).mapToObj(peak -> peaks.get(peak).point()).toArray(double[][]::new);
        List<Saddle> saddles = saddles(tested, places);
        DisjointSets connected = new DisjointSets(tested.length);
        double[][] saddleOf = places.clone();
        int[] beyond = new int[tested.length];
        for (int s : highestFirst(saddles, tested, places)) {
            PeakPaths.Path path = saddles.get(s).path();
            int first = connected.root(path.lower());
            int second = connected.root(path.higher());
            if (first != second) {
                int lower = Math.max(first, second);
                saddleOf[lower] = saddles.get(s).point();
                beyond[lower] = lower == first ? path.higher() : path.lower();
                connected.join(lower, Math.min(first, second));
            }
        }
        int[] doubtful = IntStream.range(1, tested.length)
                .filter(i -> !isApart(tested[i], tested[beyond[i]]))
                .toArray();
        double[] heights = model.standardisedDifferences(
                Arrays.stream(doubtful).mapToObj(i -> places[i]).toArray(double[][]::new),
                Arrays.stream(doubtful).mapToObj(i -> saddleOf[i]).toArray(double[][]::new),
                areCounts);
        DisjointSets joined = new DisjointSets(peaks.size());
        for (int k = 0; k < doubtful.length; k++) {
            int peak = tested[doubtful[k]];
            if (heights[k] < standardErrorsNeeded(peak) || hasTooFewRows(peak)) {
                joined.join(peak, tested[beyond[doubtful[k]]]);
            }
        }
        return joined.roots();
    }

    /**
     * In e dimensions a peak's effective rows are 2^(e/2) times its value. Chance often makes a broad bump along one or two
     * directions, but seldom along many at once, so such a peak need only stand higher than a pair of rows could.
     */
    private double standardErrorsNeeded(int peak) {
        PointSupport support = supports.get(peak);
        double value = support.value() / model.columns().observationWeight();
        boolean isBroadInManyDimensions = support.effectiveRows() >= MANY_DIMENSIONS_RATIO * Math.max(2, value);
        return isBroadInManyDimensions ? STANDARD_ERRORS_IN_MANY_DIMENSIONS : leastStandardErrors;
    }

    /** Finds the saddles between neighbouring peaks. A path that crosses a gap at both ends needs no probes. */
    private List<Saddle> saddles(int[] tested, double[][] places) {
        List<Saddle> saddles = new ArrayList<>();
        List<PeakPaths.Path> probed = new ArrayList<>();
        PeakPaths paths = new PeakPaths(model, places);
        for (PeakPaths.Path path : NeighbouringPeaks.paths(model, places)) {
            int lower = tested[path.lower()];
            int higher = tested[path.higher()];
            if (isApart(lower, higher) && isApart(higher, lower)) {
                saddles.add(new Saddle(path, paths.along(path, 0.5), 0));
            } else {
                probed.add(path);
            }
        }
        saddles.addAll(paths.saddles(probed));
        return saddles;
    }

    /** Tells whether another peak lies outside the group of rows that a gap sets apart around a peak. */
    private boolean isApart(int peak, int other) {
        return VectorMath.distance(peaks.get(peak).point(), peaks.get(other).point()) > gaps[peak] / LEAST_GAP;
    }

    /** Orders saddles by their values, and those that tie, as at zero, by the lengths of their paths. */
    private int[] highestFirst(List<Saddle> saddles, int[] tested, double[][] places) {
        return IndexSort.descending(saddles.size(), s -> {
            PeakPaths.Path path = saddles.get(s).path();
            double value =
                    saddles.get(s).share() * peaks.get(tested[path.lower()]).value();
            return value > 0 ? value : -VectorMath.distance(places[path.lower()], places[path.higher()]);
        });
    }

    private double[] gaps() {
        long[] rows = supports.stream()
                .flatMap(support -> support.nearest().stream())
                .mapToLong(Neighbour::row)
                .toArray();
        // Only the weights are needed, and without any there is no need to fetch the rows.
        PointSet near = model.columns().minWeight() == 1 && model.columns().maxWeight() == 1
                ? PointSet.of(new double[rows.length], 1)
                : model.points()
                        .<PointSet>map(all -> new GatheredRows(all, rows))
                        .orElseGet(() -> model.rows(rows));
        // Wherever rows are lone, chance can put a few of them together, so each lone row is a comparison too.
        long lone =
                supports.stream().filter(support -> support.effectiveRows() < 2).count();
        double greatestLogChance = Math.log(
                GAP_CHANCE / Math.max((double) lone, Math.sqrt(model.columns().effectiveSize())));
        double[] found = new double[peaks.size()];
        int first = 0;
        for (int peak = 0; peak < found.length; peak++) {
            List<Neighbour> nearest = supports.get(peak).nearest();
            found[peak] = firstGap(nearest, near.slice(first, first + nearest.size()), greatestLogChance);
            first += nearest.size();
        }
        return found;
    }

    /**
     * If rows are spread evenly in d dimensions, the chance that a row and its k − 1 nearest fit in some ball of radius r,
     * when the next lies at R, is about k^(d − 1) (r / R)^(d (k − 1)). No group counts as smaller than the kernel.
     */
    private double firstGap(List<Neighbour> nearest, PointSet rows, double greatestLogChance) {
        double radius = new PeakSeparation(model).radius();
        int dimensions = Math.min(MOST_DIMENSIONS, model.surface().dimension());

        double unit = areCounts ? 1 : model.columns().maxWeight();
        double total = 0;
        double squares = 0;
        for (int k = 0; k + 1 < Math.min(nearest.size(), NEAREST_ROWS); k++) {
            double weight = rows.weight(k) / unit;
            total += weight;
            squares += weight * weight;
            double count = areCounts ? total : total * total / squares;
            double ratio = nearest.get(k + 1).distance()
                    / Math.max(radius, nearest.get(k).distance());
            boolean isGap = ratio >= LEAST_GAP && nearest.get(k + 1).distance() >= LEAST_GAP_RADII * radius;
            double logChance = (dimensions - 1) * Math.log(count) - dimensions * (count - 1) * Math.log(ratio);
            if (isGap && count <= SMALL_GROUP && logChance < greatestLogChance) {
                return nearest.get(k + 1).distance();
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
