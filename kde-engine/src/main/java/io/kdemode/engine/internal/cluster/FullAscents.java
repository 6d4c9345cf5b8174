package io.kdemode.engine.internal.cluster;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.peaks.DistinctModes;
import io.kdemode.engine.internal.peaks.PeakFinisher;
import io.kdemode.engine.internal.run.RunContext;
import io.kdemode.solvers.climb.BatchedAscent;
import io.kdemode.solvers.climb.Candidate;
import io.kdemode.solvers.climb.PeakSeparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Lets points climb the whole density, a batch at a time, and finds the peaks at which they end. */
final class FullAscents {
    /** Marks a point that has not climbed, or that no kernel reaches. */
    static final int NONE = -1;

    /** An accelerated climb can leap into the next basin, so the first and longest steps from a row are plain ones. */
    private static final int PLAIN_STEPS = 8;

    /** In radii: a point on the peak of one row that moves less than this is within a small part of it of the top. */
    private static final double AT_REST = 0.02;

    /** A rise in log K that is well below the depth of a valley between two peaks. */
    private static final double LEVEL = 5e-4;

    private static final int BATCH = 1024;

    /** So many points climb even if there is no time. */
    private static final int LEAST_BATCH = 64;

    private final DensityModel model;
    private final PeakFinisher finisher;
    private final PeakSeparation separation;
    private final RunContext run;
    private final List<Candidate> ends = new ArrayList<>();

    FullAscents(DensityModel model, RunContext run) {
        this.model = model;
        finisher = new PeakFinisher(model);
        separation = new PeakSeparation(model);
        this.run = run;
    }

    /**
     * Lets points climb in order until time runs out, but at least until one has found a peak.
     *
     * @param finish {@link #fromRows} or {@link #resume}, applied to some of the indices below {@code count}
     * @return for each point, the index of its end, or {@link #NONE}
     */
    int[] climb(int count, Function<int[], List<Candidate>> finish) {
        int[] endOf = new int[count];
        Arrays.fill(endOf, NONE);
        int from = 0;
        while (from < count && (ends.isEmpty() || !run.isOutOfTime())) {
            run.options().progress().update("climb", from, count);
            // Batches start small and double, so that a time limit is not overrun by more than the time spent.
            int to = Math.min(count, from + Math.min(Math.max(BATCH, count / 8), from + LEAST_BATCH));

            for (Candidate end : finish.apply(IntStream.range(from, to).toArray())) {
                if (end.logValue() > Double.NEGATIVE_INFINITY) {
                    endOf[from] = ends.size();
                    ends.add(end);
                }
                from++;
            }
        }
        run.options().progress().update("climb", count, count);
        return endOf;
    }

    /** Climbs from rows that have taken no step yet. */
    List<Candidate> fromRows(double[][] rows) {
        List<Candidate> points = unevaluated(rows);
        for (int step = 0; step < PLAIN_STEPS && model.kernel().isConvex(); step++) {
            points = BatchedAscent.stepOnce(model, Candidate.points(points));
        }
        return converge(points);
    }

    private static List<Candidate> unevaluated(double[][] points) {
        return Arrays.stream(points)
                .map(point -> Candidate.ofLogValue(point, Double.NEGATIVE_INFINITY, false))
                .toList();
    }

    /**
     * Climbs on from some points, except where that slides far for almost no gain. Points that stay spread along a level
     * ridge show that it is one peak, which the few tops of its ripples would not.
     */
    private List<Candidate> converge(List<Candidate> starts) {
        List<Candidate> found = new ArrayList<>(finisher.converge(Candidate.points(starts)));
        for (int i = 0; i < found.size(); i++) {
            Candidate start = starts.get(i);
            if (found.get(i).logValue() - start.logValue() < LEVEL
                    && !separation.areSamePeak(start.point(), found.get(i).point())) {
                found.set(i, start);
            }
        }
        return found;
    }

    /**
     * Climbs on from the ends of earlier steps. Lone rows can be most of them, and plain steps settle those in a pass or
     * two, where a checked ascent takes five.
     *
     * @param loneWeights for each point, the weight of the row on whose peak it seems to be, or zero
     */
    List<Candidate> resume(double[][] starts, double[] loneWeights) {
        List<Candidate> found = new ArrayList<>(unevaluated(starts));
        int[] plain = IntStream.range(0, starts.length).toArray();
        for (int step = 0; step < PLAIN_STEPS && model.kernel().isConvex() && plain.length > 0; step++) {
            List<Candidate> moved = BatchedAscent.stepOnce(model, Candidate.points(pick(found, plain)));
            IntArrayList next = new IntArrayList();
            for (int i = 0; i < plain.length; i++) {
                Candidate end = moved.get(i);
                boolean isLone = finisher.couldBeOneRow(end, loneWeights[plain[i]]);
                boolean isAtRest =
                        VectorMath.areWithin(found.get(plain[i]).point(), end.point(), AT_REST * separation.radius());
                found.set(plain[i], Candidate.ofLogValue(end.point(), end.logValue(), isLone && isAtRest));
                if (isLone && !isAtRest) {
                    next.add(plain[i]);
                }
            }
            plain = next.toArray();
        }
        int[] moving = IntStream.range(0, starts.length)
                .filter(i -> !found.get(i).converged())
                .toArray();
        List<Candidate> converged = converge(pick(found, moving));
        for (int i = 0; i < moving.length; i++) {
            found.set(moving[i], converged.get(i));
        }
        return found;
    }

    private static List<Candidate> pick(List<Candidate> all, int[] indices) {
        return Arrays.stream(indices).mapToObj(all::get).toList();
    }

    /** Returns the distinct peaks among the ends of the climbs so far. The highest are finished in float64 and moved off saddles. */
    DistinctModes peaks() {
        int count = finisher.affordablePeaks();
        DistinctModes distinct = DistinctModes.of(model, ends);
        distinct = distinct.withoutSaddles(model, count, run);
        List<Candidate> peaks = new ArrayList<>(distinct.peaks());
        List<Candidate> highest = peaks.subList(0, Math.min(peaks.size(), count));
        Collections.copy(highest, finisher.polish(highest));
        return new DistinctModes(peaks, distinct.peakOf());
    }
}
