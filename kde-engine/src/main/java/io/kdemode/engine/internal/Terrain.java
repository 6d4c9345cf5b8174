package io.kdemode.engine.internal;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.climb.BatchedAscent;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Answers two questions about points where climbs ended: which of them are one peak, and which are no peak at all. */
final class Terrain {
    static final int MAX_STEPS = 300;

    /** Points within this many radii are one peak. Two Gaussian modes so close have a valley under 0.1% deep. */
    private static final double SAME = 0.5;

    /** Points beyond this many radii are never one peak: a few probes could miss the valleys between them. */
    private static final double FAR = 8;

    /** A valley must be this deep, as a share of the lower peak, to part two peaks. */
    private static final double DEPTH = 1e-3;

    /** Where a valley is looked for, from the lower peak towards the higher. The first is the lower peak itself. */
    private static final double[] PROBES = {0, 0.05, 0.12, 0.22, 0.35, 0.5, 0.7};

    /** How many radii a point is pushed to see whether it comes back. */
    private static final double NUDGE = 0.05;

    /** A rise in log K that is more than what a float32 climb leaves undone. */
    private static final double RISE = 1e-6;

    /** How many near rows make up the direction of that push. */
    private static final int NEAR_ROWS = 8;

    private final DensityModel model;

    /** The distance at which the kernel halves: the size of the smallest feature. */
    private final double radius;

    Terrain(DensityModel model) {
        this.model = model;
        double t = model.kernel().criticalRadius(0.5);
        radius = model.bandwidth() * (t > 0 && Double.isFinite(t) ? Math.sqrt(t) : 1);
    }

    double radius() {
        return radius;
    }

    boolean isSamePlace(double[] a, double[] b) {
        return VectorMath.squaredDistance(a, b, radius, SAME * SAME) <= SAME * SAME;
    }

    /** Returns, for each point, the first point that is in the same place and is the first of its own group. */
    int[] leaders(double[][] points) {
        int[] leaderOf = new int[points.length];
        int[] leaders = new int[points.length];
        int count = 0;
        for (int i = 0; i < points.length; i++) {
            int found = 0;
            while (found < count && !isSamePlace(points[i], points[leaders[found]])) {
                found++;
            }
            if (found == count) {
                leaders[count++] = i;
            }
            leaderOf[i] = leaders[found];
        }
        return leaderOf;
    }

    /** Given points from the highest down, returns for each the highest point of its peak. It takes at most one pass. */
    int[] summits(double[][] points) {
        int[] leaderOf = leaders(points);
        int[] leaders =
                IntStream.range(0, points.length).filter(i -> leaderOf[i] == i).toArray();
        int[] higher = new int[points.length];
        List<double[]> probes = new ArrayList<>();
        for (int i : leaders) {
            higher[i] = nearestBefore(i, leaders, points);
            for (int p = 0; higher[i] != i && p < PROBES.length; p++) {
                probes.add(VectorMath.between(points[i], points[higher[i]], PROBES[p]));
            }
        }
        double[] heights = probes.isEmpty() ? new double[0] : model.estimates(probes.toArray(double[][]::new));
        int[] summitOf = new int[points.length];
        int next = 0;
        for (int i = 0; i < points.length; i++) {
            if (leaderOf[i] != i) {
                summitOf[i] = summitOf[leaderOf[i]];
            } else if (higher[i] == i) {
                summitOf[i] = i;
            } else {
                double lowest =
                        Arrays.stream(heights, next, next + PROBES.length).min().orElseThrow();
                summitOf[i] = lowest < heights[next] * (1 - DEPTH) ? i : summitOf[higher[i]];
                next += PROBES.length;
            }
        }
        return summitOf;
    }

    /** Returns the nearest of the earlier leaders, or the point itself if they are all far. */
    private int nearestBefore(int point, int[] leaders, double[][] points) {
        int nearest = point;
        double least = FAR * FAR;
        for (int i = 0; leaders[i] < point; i++) {
            double square = VectorMath.squaredDistance(points[point], points[leaders[i]], radius, least);
            if (square < least) {
                least = square;
                nearest = leaders[i];
            }
        }
        return nearest;
    }

    /**
     * Pushes each point a little both ways and lets it climb. A peak stays as it is. A saddle, a pit or a shoulder, where
     * a climb can also come to rest, is replaced by the higher point that it leads to.
     */
    List<Peak> escape(List<Peak> peaks, long seed) {
        List<Peak> ends =
                Peak.measure(model, BatchedAscent.converge(model, nudged(Peak.points(peaks), seed), MAX_STEPS));
        List<Peak> escaped = new ArrayList<>(peaks);
        BitSet risen = new BitSet();
        for (int i = 0; i < peaks.size(); i++) {
            List<Peak> both = ends.subList(2 * i, 2 * i + 2);
            Peak higher = both.get(Peak.order(both, radius)[0]);
            if (higher.logValue() > peaks.get(i).logValue() + RISE
                    || !peaks.get(i).converged()) {
                escaped.set(i, higher.logValue() > peaks.get(i).logValue() ? higher : peaks.get(i));
                risen.set(i);
            }
        }
        return polish(escaped, risen);
    }

    /** Finishes the climbs of points so close in value that how far each one got could decide their order. */
    List<Peak> settleTies(List<Peak> peaks, int wanted) {
        int[] order = Peak.order(peaks, radius);
        BitSet close = new BitSet();
        for (int rank = 1; rank < order.length && (rank <= wanted || close.get(order[rank - 1])); rank++) {
            if (peaks.get(order[rank - 1]).logValue() - peaks.get(order[rank]).logValue() < RISE) {
                close.set(order[rank - 1]);
                close.set(order[rank]);
            }
        }
        return close.isEmpty() ? peaks : polish(peaks, close);
    }

    private List<Peak> polish(List<Peak> peaks, BitSet chosen) {
        List<Peak> all = new ArrayList<>(peaks);
        List<Candidate> starts = chosen.stream()
                .mapToObj(peaks::get)
                .map(peak -> new Candidate(peak.point(), peak.logValue(), peak.converged()))
                .toList();
        List<Peak> polished = Peak.measure(model, Refinement.polish(model, starts));
        int next = 0;
        for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1)) {
            all.set(i, polished.get(next++));
        }
        return all;
    }

    /** Climbs to the top in float64. */
    List<Peak> polish(double[][] points) {
        List<Candidate> climbs = points.length == 0 ? List.of() : BatchedAscent.polish(model, points, MAX_STEPS);
        return Peak.measure(model, climbs);
    }

    /**
     * Returns two points for each. A density can only curve upwards along a direction in which the near rows spread, so a
     * random mix of those rows finds such a direction where a random vector of ℝᵈ would be almost square to it.
     */
    private double[][] nudged(double[][] points, long seed) {
        List<List<Neighbour>> nearest = model.nearest(points, NEAR_ROWS);
        PointSet rows = model.rows(
                nearest.stream().flatMap(List::stream).mapToLong(Neighbour::row).toArray());
        SplittableRandom random = new SplittableRandom(seed);
        double[][] nudged = new double[2 * points.length][];
        int next = 0;
        for (int i = 0; i < points.length; i++) {
            double[] target = points[i].clone();
            for (Neighbour neighbour : nearest.get(i)) {
                double[] row = rows.row(next++);
                double share = neighbour.distance() > 0 ? random.nextGaussian() * radius / neighbour.distance() : 0;
                for (int k = 0; k < target.length; k++) {
                    target[k] += share * (row[k] - points[i][k]);
                }
            }
            double length = VectorMath.distance(points[i], target);
            double share = length > 0 ? NUDGE * radius / length : 0;
            nudged[2 * i] = VectorMath.between(points[i], target, share);
            nudged[2 * i + 1] = VectorMath.between(points[i], target, -share);
        }
        return nudged;
    }
}
