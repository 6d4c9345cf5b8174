package io.kdemode.engine.internal;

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
record Summits(List<Peak> peaks, int[] peakOf) {
    /** A point that escapes a saddle may land on another. In practice the second round finds none. */
    private static final int ROUNDS = 12;

    /** Sorts some points and joins those that are one peak. */
    static Summits of(Terrain terrain, List<Peak> points) {
        int[] order = Peak.order(points, terrain.radius());
        int[] summitOf = terrain.summits(
                Peak.points(Arrays.stream(order).mapToObj(points::get).toList()));
        List<Peak> peaks = new ArrayList<>();
        int[] peakOf = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            if (summitOf[rank] == rank) {
                peakOf[order[rank]] = peaks.size();
                peaks.add(points.get(order[rank]));
            } else {
                peakOf[order[rank]] = peakOf[order[summitOf[rank]]];
            }
        }
        return new Summits(peaks, peakOf);
    }

    /** Returns these summits with the first {@code count} made sure of: each saddle gives way to a peak above it. */
    Summits withoutSaddles(Terrain terrain, int count, Job job) {
        Set<Peak> sure = Collections.newSetFromMap(new IdentityHashMap<>());
        Summits current = this;
        for (int round = 0; round < ROUNDS && (round == 0 || !job.isOutOfTime()); round++) {
            List<Peak> all = new ArrayList<>(current.peaks);
            int[] unsure = IntStream.range(0, Math.min(count, all.size()))
                    .filter(i -> !sure.contains(all.get(i)))
                    .toArray();
            if (unsure.length == 0) {
                break;
            }
            List<Peak> escaped = terrain.escape(
                    Arrays.stream(unsure).mapToObj(all::get).toList(),
                    job.options().seed() + round);
            boolean changed = false;
            for (int i = 0; i < unsure.length; i++) {
                Peak before = all.set(unsure[i], escaped.get(i));
                changed |= !Arrays.equals(before.point(), escaped.get(i).point())
                        || before.converged() != escaped.get(i).converged();
                if (terrain.isSamePlace(before.point(), escaped.get(i).point())) {
                    sure.add(escaped.get(i));
                }
            }
            if (changed) {
                Summits next = of(terrain, all);
                current = new Summits(
                        next.peaks,
                        Arrays.stream(current.peakOf)
                                .map(old -> next.peakOf[old])
                                .toArray());
            }
        }
        return current;
    }
}
