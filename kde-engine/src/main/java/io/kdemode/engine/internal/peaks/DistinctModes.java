package io.kdemode.engine.internal.peaks;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.engine.internal.run.RunContext;
import io.kdemode.solvers.climb.Candidate;
import io.kdemode.solvers.climb.PeakSeparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The distinct peaks among some points, highest first.
 *
 * @param peakOf for each of the original points, its peak
 */
public record DistinctModes(List<Candidate> peaks, int[] peakOf) {
    /** A point that escapes a saddle may land on another. In practice the second round finds none. */
    private static final int ROUNDS = 12;

    /** Sorts some points and joins those that are one peak. */
    public static DistinctModes of(DensityModel model, List<Candidate> points) {
        int[] order = PeakOrder.of(points, new PeakSeparation(model).radius());
        int[] highestOf = PeakGrouping.highestOfSamePeak(
                model, Arrays.stream(order).mapToObj(points::get).toList());
        List<Candidate> peaks = new ArrayList<>();
        int[] peakOf = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            if (highestOf[rank] == rank) {
                peakOf[order[rank]] = peaks.size();
                peaks.add(points.get(order[rank]));
            } else {
                peakOf[order[rank]] = peakOf[order[highestOf[rank]]];
            }
        }
        return new DistinctModes(peaks, peakOf);
    }

    /** Returns these modes with each saddle among the first {@code count} replaced by a peak above it. */
    public DistinctModes withoutSaddles(DensityModel model, int count, RunContext run) {
        PeakFinisher finisher = new PeakFinisher(model);
        PeakSeparation separation = new PeakSeparation(model);
        Set<Candidate> sure = Collections.newSetFromMap(new IdentityHashMap<>());
        DistinctModes current = this;
        for (int round = 0; round < ROUNDS && (round == 0 || !run.isOutOfTime()); round++) {
            List<Candidate> all = new ArrayList<>(current.peaks);
            int[] unsure = IntStream.range(0, Math.min(count, all.size()))
                    .filter(i -> !sure.contains(all.get(i)))
                    .toArray();
            if (unsure.length == 0) {
                break;
            }
            List<Candidate> escaped = finisher.leaveSaddles(
                    Arrays.stream(unsure).mapToObj(all::get).toList(),
                    run.options().seed() + round);
            boolean changed = false;
            for (int i = 0; i < unsure.length; i++) {
                Candidate before = all.set(unsure[i], escaped.get(i));
                changed |= !Arrays.equals(before.point(), escaped.get(i).point())
                        || before.converged() != escaped.get(i).converged();
                if (separation.areSamePeak(before.point(), escaped.get(i).point())) {
                    sure.add(escaped.get(i));
                }
            }
            if (changed) {
                DistinctModes next = of(model, all);
                current = new DistinctModes(
                        next.peaks,
                        Arrays.stream(current.peakOf)
                                .map(old -> next.peakOf[old])
                                .toArray());
            }
        }
        return current;
    }
}
