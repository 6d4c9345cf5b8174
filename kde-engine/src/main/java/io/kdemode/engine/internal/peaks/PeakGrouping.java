package io.kdemode.engine.internal.peaks;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.peaks.PeakPaths.Path;
import io.kdemode.engine.internal.peaks.PeakPaths.Saddle;
import io.kdemode.solvers.climb.Candidate;
import io.kdemode.solvers.climb.PeakSeparation;
import io.kdemode.solvers.support.IndexSort;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Tells which points belong to one peak: those that are close together, or that no valley separates. */
final class PeakGrouping {
    /** Points beyond this many radii are never one peak: a few probes could miss the valleys between them. */
    private static final double FAR = 8;

    /** A valley must be this deep, as a share of the lower peak, to part two peaks. */
    private static final double DEPTH = 1e-3;

    /** A straight path that falls to this share of the lower peak crosses a valley, however it might be bent. */
    private static final double CLEAR_VALLEY = 0.5;

    private static final int PIVOTS = 12;

    private PeakGrouping() {}

    /** Groups points that are close together, without a pass. Returns for each the first point of its group. */
    private static int[] leaders(DensityModel model, double[][] points) {
        PeakSeparation separation = new PeakSeparation(model);
        double gap = separation.samePeakDistance();
        // Close points lie at about the same distances from a few pivots, so few need comparing in full.
        double[][] toPivots = new double[points.length][Math.min(PIVOTS, points.length)];
        NavigableMap<Double, IntArrayList> byFirstPivot = new TreeMap<>();
        int[] leaderOf = new int[points.length];
        for (int i = 0; i < points.length; i++) {
            double[] point = points[i];
            double[] distances = toPivots[i];
            Arrays.setAll(distances, p -> VectorMath.distance(point, points[p * (points.length / distances.length)]));
            IntPredicate isSame = other ->
                    differByAtMost(gap, distances, toPivots[other]) && separation.areSamePeak(point, points[other]);
            int leader = i;
            for (IntArrayList leaders : byFirstPivot
                    .subMap(distances[0] - gap, true, distances[0] + gap, true)
                    .values()) {
                leader = Math.min(leader, leaders.detectIfNone(isSame::test, i));
            }
            if (leader == i) {
                byFirstPivot
                        .computeIfAbsent(distances[0], key -> new IntArrayList(1))
                        .add(i);
            }
            leaderOf[i] = leader;
        }
        return leaderOf;
    }

    private static boolean differByAtMost(double gap, double[] a, double[] b) {
        int k = 0;
        while (k < a.length && Math.abs(a[k] - b[k]) <= gap) {
            k++;
        }
        return k == a.length;
    }

    /** Given points from the highest down, returns for each the highest point of its peak. */
    static int[] highestOfSamePeak(DensityModel model, List<Candidate> points) {
        int[] leaderOf = leaders(model, Candidate.points(points));
        DisjointSets peaks = new DisjointSets(points.size());
        PeakFinisher finisher = new PeakFinisher(model);
        IntArrayList probed = new IntArrayList();
        for (int i = 0; i < leaderOf.length; i++) {
            peaks.join(i, leaderOf[i]);
            if (leaderOf[i] == i
                    && (probed.size() < finisher.affordablePeaks()
                            || !finisher.couldBeOneRow(
                                    points.get(i), model.columns().observationWeight()))) {
                probed.add(i);
            }
        }
        List<Candidate> leaders = probed.collect(points::get);
        double[][] places = Candidate.points(leaders);
        double far = FAR * new PeakSeparation(model).radius();
        List<Path> near = NeighbouringPeaks.paths(model, places).stream()
                .filter(path -> VectorMath.areWithin(places[path.lower()], places[path.higher()], far))
                .toList();
        PeakPaths paths = new PeakPaths(model, places);
        double[] halfway = paths.halfwayValues(near);
        List<Saddle> saddles = paths.saddles(IntStream.range(0, halfway.length)
                .filter(p -> halfway[p]
                        >= CLEAR_VALLEY * leaders.get(near.get(p).lower()).value())
                .mapToObj(near::get)
                .toList());
        ToDoubleFunction<Saddle> level =
                saddle -> saddle.share() * leaders.get(saddle.path().lower()).value();
        for (int s : IndexSort.descending(saddles.size(), i -> level.applyAsDouble(saddles.get(i)))) {
            int first = peaks.root(probed.get(saddles.get(s).path().lower()));
            int second = peaks.root(probed.get(saddles.get(s).path().higher()));
            int lower = Math.max(first, second);
            if (level.applyAsDouble(saddles.get(s))
                    >= (1 - DEPTH) * points.get(lower).value()) {
                peaks.join(lower, Math.min(first, second));
            }
        }
        return peaks.roots();
    }
}
