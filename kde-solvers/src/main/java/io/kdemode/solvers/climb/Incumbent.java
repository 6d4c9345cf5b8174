package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.spi.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The best points met so far, with their float64 values, and the bound that would prove the best good enough. */
public final class Incumbent {
    private static final int STEPS = 200;

    private final Density density;
    private final PeakSeparation separation;
    private final double epsilon;
    private final int capacity;
    private final List<Candidate> peaks = new ArrayList<>();

    /** Keeps up to {@code capacity} points that lie apart. */
    public Incumbent(Density density, double epsilon, int capacity) {
        this.density = density;
        separation = new PeakSeparation(density);
        this.epsilon = epsilon;
        this.capacity = capacity;
    }

    /** Returns the function that is being maximised. */
    public Density density() {
        return density;
    }

    /** Returns the share of the maximum that may stay unproved. */
    public double epsilon() {
        return epsilon;
    }

    /** Returns the best value, or zero before any point has been met. */
    public double value() {
        return peaks.isEmpty() ? 0 : peaks.get(0).value();
    }

    /** Returns the bound that is low enough to stop at. */
    public double target() {
        return value() / (1 - epsilon * (1 - 1e-9));
    }

    /** Returns the points, best first. */
    public List<double[]> points() {
        return List.of(Candidate.points(peaks));
    }

    /** Notes a point whose value is known. */
    public void note(double[] point, double value) {
        if (peaks.size() == capacity && value <= peaks.get(capacity - 1).value()) {
            return;
        }
        Predicate<Candidate> near = peak -> separation.areSamePeak(peak.point(), point);
        int rank = 0;
        for (; rank < peaks.size() && peaks.get(rank).value() >= value; rank++) {
            if (near.test(peaks.get(rank))) {
                return;
            }
        }
        peaks.removeIf(near);
        peaks.add(rank, new Candidate(point, value, Math.log(value), false));
        if (peaks.size() > capacity) {
            peaks.remove(capacity);
        }
    }

    /** Evaluates points, and notes any that is the best yet. */
    public void evaluate(double[]... points) {
        double[] values = density.values(points);
        for (int i = 0; i < points.length; i++) {
            if (peaks.isEmpty() || values[i] > value()) {
                note(points[i], values[i]);
            }
        }
    }

    /** Evaluates points, and climbs on if one of them is the best yet. */
    public void probe(double[]... points) {
        double before = value();
        evaluate(points);
        if (value() > before && KernelTraits.hasGradient(density.kernel())) {
            evaluate(Candidate.points(
                    BatchedAscent.polish(density, new double[][] {peaks.get(0).point()}, STEPS)));
        }
    }

    /** Evaluates points, and notes all the peaks that they climb to. */
    public void climb(double[]... starts) {
        probe(starts);
        if (KernelTraits.hasGradient(density.kernel())) {
            double[][] ends = Candidate.points(BatchedAscent.converge(density, starts, STEPS));
            probe(ends);
            double[] values = density.values(ends);
            for (int i = 0; i < ends.length; i++) {
                note(ends[i], values[i]);
            }
        }
    }

    /** Climbs from a problem's starts and from crowded rows, for a good first value and for the lesser modes. */
    public void scout(Solver.Context context) {
        PointSet crowded = density.rows(density.crowdedRows(4 * capacity + 8, context.seed()));
        climb(Stream.concat(
                        context.starts().stream(),
                        IntStream.range(0, crowded.size()).mapToObj(crowded::row))
                .toArray(double[][]::new));
    }
}
