package io.kdemode.engine.internal.peaks;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.climb.PeakSeparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells which points belong to one peak: those that are close together, or that no valley separates. */
final class PeakGrouping {
    /** Points beyond this many radii are never one peak: a few probes could miss the valleys between them. */
    private static final double FAR = 8;

    /** A valley must be this deep, as a share of the lower peak, to part two peaks. */
    private static final double DEPTH = 1e-3;

    /** Where a valley is looked for, from the lower peak towards the higher. The first is the lower peak itself. */
    private static final double[] PROBES = {0, 0.05, 0.12, 0.22, 0.35, 0.5, 0.7};

    private final DensityModel model;
    private final PeakSeparation separation;

    PeakGrouping(DensityModel model) {
        this.model = model;
        separation = new PeakSeparation(model);
    }

    /** Groups points that are close together. Returns the leader of each: the first point of its group. */
    private int[] leaders(double[][] points) {
        int[] leaderOf = new int[points.length];
        int[] leaders = new int[points.length];
        int count = 0;
        for (int i = 0; i < points.length; i++) {
            int found = 0;
            while (found < count && !separation.areSamePeak(points[i], points[leaders[found]])) {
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
    int[] highestOfSamePeak(double[][] points) {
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
        int[] highestOf = new int[points.length];
        int next = 0;
        for (int i = 0; i < points.length; i++) {
            if (leaderOf[i] != i) {
                highestOf[i] = highestOf[leaderOf[i]];
            } else if (higher[i] == i) {
                highestOf[i] = i;
            } else {
                double lowest =
                        Arrays.stream(heights, next, next + PROBES.length).min().orElseThrow();
                highestOf[i] = lowest < heights[next] * (1 - DEPTH) ? i : highestOf[higher[i]];
                next += PROBES.length;
            }
        }
        return highestOf;
    }

    /** Returns the nearest of the earlier leaders, or the point itself if they are all far. */
    private int nearestBefore(int point, int[] leaders, double[][] points) {
        int nearest = point;
        double least = FAR * FAR;
        for (int i = 0; leaders[i] < point; i++) {
            double square = VectorMath.squaredDistance(points[point], points[leaders[i]], separation.radius(), least);
            if (square < least) {
                least = square;
                nearest = leaders[i];
            }
        }
        return nearest;
    }
}
