package io.kdemode.engine.internal.peaks;

import com.google.common.collect.Lists;
import io.kdemode.api.Step;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.climb.PeakSeparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Looks for the lowest point on the way from one peak to another. No other class makes points between peaks. */
final class PeakPaths {
    /** Where a path is probed, from the lower peak towards the higher. The first is the lower peak itself. */
    private static final double[] PROBES = {0, 0.05, 0.12, 0.22, 0.35, 0.5, 0.7, 0.85};

    /** A probe in the middle may move aside by this share of the path's length, and by at most one radius. */
    private static final double BEND = 0.25;

    /** The paths that share a pass hold at most this many numbers. */
    private static final int MOST_NUMBERS = 1 << 22;

    /** The way from a peak to a higher one, both given by their indices. */
    record Path(int lower, int higher) {}

    /**
     * The lowest point that was found on a path. It stands for the saddle between the two peaks.
     *
     * @param share its value over that of the lower peak, both to the accuracy of a search
     */
    record Saddle(Path path, double[] point, double share) {}

    private final DensityModel model;
    private final double[][] peaks;
    private final double radius;

    PeakPaths(DensityModel model, double[][] peaks) {
        this.model = model;
        this.peaks = peaks;
        radius = new PeakSeparation(model).radius();
    }

    /** Returns the value halfway along each path, in one pass. */
    double[] halfwayValues(List<Path> paths) {
        return model.estimates(paths.stream().map(path -> along(path, 0.5)).toArray(double[][]::new));
    }

    /** Returns the saddle of each path. A path may bend once towards higher ground, so that it follows a curved ridge. */
    List<Saddle> saddles(List<Path> paths) {
        List<Saddle> saddles = new ArrayList<>();
        for (List<Path> some : Lists.partition(paths, 1 + MOST_NUMBERS / PROBES.length / model.dimension())) {
            double[][] straight = new double[some.size() * PROBES.length][];
            Arrays.setAll(straight, i -> along(some.get(i / PROBES.length), PROBES[i % PROBES.length]));
            List<Step> steps = model.steps(straight);
            double[][] bent = new double[straight.length][];
            Arrays.setAll(
                    bent,
                    i -> aside(
                            some.get(i / PROBES.length),
                            PROBES[i % PROBES.length],
                            steps.get(i).mean()));
            double[] values = model.estimates(bent);
            for (int p = 0; p < some.size(); p++) {
                int first = p * PROBES.length;
                int lowest = first;
                for (int i = first; i < first + PROBES.length; i++) {
                    if (steps.get(i).value() > values[i]) {
                        values[i] = steps.get(i).value();
                        bent[i] = straight[i];
                    }
                    lowest = values[i] < values[lowest] ? i : lowest;
                }
                saddles.add(
                        new Saddle(some.get(p), bent[lowest], lowest == first ? 1 : values[lowest] / values[first]));
            }
        }
        return saddles;
    }

    /** Returns the point at some share of the way from the lower peak to the higher. */
    double[] along(Path path, double share) {
        return model.surface().project(VectorMath.between(peaks[path.lower], peaks[path.higher], share));
    }

    /** Moves a point of a path towards a target, but only at right angles to the path. */
    private double[] aside(Path path, double share, double[] target) {
        double[] point = along(path, share);
        double[] direction = VectorMath.plus(peaks[path.higher], -1, peaks[path.lower]);
        double length = VectorMath.length(direction);
        double[] move = VectorMath.plus(target, -1, point);
        VectorMath.removeAxes(move, List.of(VectorMath.times(1 / length, direction)));
        double longest = 4 * share * (1 - share) * Math.min(radius, BEND * length);
        double wanted = VectorMath.length(move);
        return wanted > 0 ? VectorMath.plus(point, Math.min(1, longest / wanted), move) : point;
    }
}
