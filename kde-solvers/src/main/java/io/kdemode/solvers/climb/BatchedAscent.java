package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** Climbs from many points at once. Each step is one pass over the rows, shared by all the points that still move. */
public final class BatchedAscent {
    /** An ascent is dropped if this many times its expected gain in log K, plus the allowance, would leave it too low. */
    private static final double GAIN_MARGIN = 10;

    private static final double ALLOWANCE = 0.03;

    private BatchedAscent() {}

    /** Climbs from each start until float32 can gain no more, or {@code maxSteps} passes are made. */
    public static List<Candidate> converge(Density density, double[][] starts, int maxSteps) {
        return climb(density, starts, maxSteps, AscentPrecision.SEARCH);
    }

    /** Climbs as {@link #converge} does, in float64. */
    public static List<Candidate> polish(Density density, double[][] starts, int maxSteps) {
        return climb(density, starts, maxSteps, AscentPrecision.EXACT);
    }

    /** Takes plain mean-shift steps, unchecked: Algorithm 1 of Luo, Musco and Widdershoven (2023). */
    public static List<Candidate> meanShift(Density density, double[][] starts, int steps) {
        double[][] points = starts;
        for (int i = 0; i < steps; i++) {
            points = density.steps(points).stream().map(Step::mean).toArray(double[][]::new);
        }
        List<Step> last = density.steps(points);
        List<Candidate> climbs = new ArrayList<>();
        for (int b = 0; b < points.length; b++) {
            QuasiNewtonAscent ascent = new QuasiNewtonAscent(points[b], density.bandwidth(), AscentPrecision.SEARCH);
            ascent.accept(last.get(b));
            climbs.add(ascent.result());
        }
        return climbs;
    }

    /**
     * Climbs from all the starts in search of the highest few modes. Points that meet are merged, and points that have no
     * prospect of ending among the first {@code wanted} are dropped.
     *
     * @return the points that are left, highest first
     */
    public static List<Candidate> searchHighest(
            Density density,
            double[][] starts,
            int wanted,
            int maxSteps,
            BooleanSupplier outOfTime,
            IntConsumer stepsDone) {
        List<QuasiNewtonAscent> ascents = ascentsFrom(density, starts, AscentPrecision.SEARCH);
        for (int step = 1; step <= maxSteps && advance(density, ascents, AscentPrecision.SEARCH); step++) {
            ascents = merged(ascents, density.bandwidth());
            if (step > 1) {
                double threshold = threshold(ascents, wanted);
                ascents.removeIf(
                        c -> !c.isConverged() && c.logValue() + GAIN_MARGIN * c.expectedGain() + ALLOWANCE < threshold);
            }
            stepsDone.accept(step);
            if (outOfTime.getAsBoolean()) {
                break;
            }
        }
        return ascents.stream().map(QuasiNewtonAscent::result).toList();
    }

    /** Returns a value that {@code wanted} modes are known to reach. Points that still move may share a single mode. */
    private static double threshold(List<QuasiNewtonAscent> highestFirst, int wanted) {
        return highestFirst.stream()
                .filter(ascent -> wanted == 1 || ascent.isConverged())
                .skip(wanted - 1L)
                .mapToDouble(QuasiNewtonAscent::logValue)
                .findFirst()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private static List<QuasiNewtonAscent> merged(List<QuasiNewtonAscent> ascents, double bandwidth) {
        ascents.sort(Comparator.comparingDouble(ascent -> -ascent.logValue()));
        List<QuasiNewtonAscent> apart = new ArrayList<>();
        for (QuasiNewtonAscent ascent : ascents) {
            if (apart.stream().noneMatch(higher -> PeakSeparation.haveMet(higher.point(), ascent.point(), bandwidth))) {
                apart.add(ascent);
            }
        }
        return apart;
    }

    private static List<Candidate> climb(Density density, double[][] starts, int maxSteps, AscentPrecision precision) {
        List<QuasiNewtonAscent> ascents = ascentsFrom(density, starts, precision);
        int steps = 0;
        while (steps < Math.max(1, maxSteps) && advance(density, ascents, precision)) {
            steps++;
        }
        return ascents.stream().map(QuasiNewtonAscent::result).toList();
    }

    private static List<QuasiNewtonAscent> ascentsFrom(Density density, double[][] starts, AscentPrecision precision) {
        List<QuasiNewtonAscent> ascents = new ArrayList<>();
        for (double[] start : starts) {
            ascents.add(new QuasiNewtonAscent(start, density.bandwidth(), precision));
        }
        return ascents;
    }

    /** Makes one pass for the points that still move, and tells whether there were any. */
    private static boolean advance(Density density, List<QuasiNewtonAscent> ascents, AscentPrecision precision) {
        List<QuasiNewtonAscent> moving =
                ascents.stream().filter(ascent -> !ascent.isConverged()).toList();
        List<Step> found = precision.steps(
                density, moving.stream().map(QuasiNewtonAscent::trial).toArray(double[][]::new));
        for (int b = 0; b < moving.size(); b++) {
            moving.get(b).accept(found.get(b));
        }
        return !moving.isEmpty();
    }
}
