package io.kdemode.solvers.proof;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.RowSum;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.solvers.climb.Incumbent;
import io.kdemode.solvers.support.WorkBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The spectral bound in any dimension: one eigenvalue for each Gaussian of a mixture that lies above the kernel. */
final class SpectralBound {
    static final String NAME = "spectral";

    private final Incumbent incumbent;
    private final PointSet rows;

    /** The weights over the greatest of them, which is {@link #unit}. */
    private final double[] weights;

    private final double unit;
    private final double constant;
    private final List<Part> parts = new ArrayList<>();

    /** One Gaussian. Its bound, limit and value at the best point are in units of the greatest weight. */
    private static final class Part {
        final double factor;
        final double bandwidth;
        final double reached;
        double bound;
        double limit;
        float[] v;

        Part(double factor, double bandwidth, double reached, double total, int size) {
            this.factor = factor;
            this.bandwidth = bandwidth;
            this.reached = reached;
            this.bound = total;
            this.v = PowerIterationStep.ones(size);
        }
    }

    SpectralBound(Incumbent incumbent, PointSet rows) {
        this.incumbent = incumbent;
        this.rows = rows;
        Density density = incumbent.density();
        double[] raw = VectorMath.weights(rows);
        double heaviest = Arrays.stream(raw).max().orElseThrow();
        unit = heaviest;
        weights = Arrays.stream(raw).map(u -> u / heaviest).toArray();
        double[] distances = new double[rows.size()];
        double[] point = incumbent.points().get(0);
        double[] row = new double[point.length];
        for (int j = 0; j < distances.length; j++) {
            rows.read(j, j + 1, row);
            distances[j] = VectorMath.squaredDistance(row, point, density.bandwidth());
        }
        double value = Math.max(incumbent.value(), heaviest);
        double[] shares = Arrays.stream(raw).map(u -> u / value).toArray();
        GaussianMixtureMajorant mixture =
                GaussianMixtureFit.above(density.kernel(), distances, shares, incumbent.epsilon());
        double total = Arrays.stream(weights).sum();
        constant = mixture.constant() * total;
        for (int i = 0; i < mixture.rates().length; i++) {
            double rate = mixture.rates()[i];
            double reached = IntStream.range(0, weights.length)
                    .mapToDouble(j -> weights[j] * Math.exp(-rate * distances[j]))
                    .sum();
            double bandwidth = density.bandwidth() / Math.sqrt(rate);
            parts.add(new Part(mixture.factors()[i], bandwidth, Math.max(1, reached), total, weights.length));
        }
    }

    /** Returns the bound so far. */
    double bound() {
        return sum(part -> part.bound) * UpperBoundProver.ROUNDING;
    }

    /** Returns the value below which further passes will not take the bound. */
    double limit() {
        return sum(part -> part.limit);
    }

    /** Returns the value below which not even slicing will take it. */
    double floor() {
        return sum(part -> part.reached);
    }

    /** Returns the sums for the next pass. There are none if a constant is the best mixture. */
    List<RowSum> requests() {
        return parts.stream()
                .map(part -> PowerIterationStep.request(part.bandwidth, weights, part.v))
                .toList();
    }

    /** Takes the answers, which come first in the array. */
    void accept(double[][] sums) {
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            PowerIterationStep step = PowerIterationStep.of(weights, part.v, sums[i]);
            part.bound = Math.min(part.bound, step.bound());
            part.limit = Math.max(part.limit, step.limit());
            part.v = step.next();
        }
    }

    /** Climbs from the row at which each eigenvector peaks, for that is where the bound suspects a mode. */
    void followEigenvectors() {
        for (Part part : parts) {
            int peak = IntStream.range(0, weights.length)
                    .reduce(0, (a, b) -> weights[b] * part.v[b] > weights[a] * part.v[a] ? b : a);
            incumbent.climb(rows.row(peak));
        }
    }

    /** Tightens each Gaussian's bound by {@link SlicedSpectralBound}, sharing the work by what each stands to gain. */
    void slice(double work, BooleanSupplier outOfTime, Progress progress) {
        ToDoubleFunction<Part> gap = part -> Math.max(0, part.bound - part.reached);
        double gaps = parts.stream()
                .mapToDouble(part -> part.factor * gap.applyAsDouble(part))
                .sum();
        // Other kernels cannot reach the target, for their mixture is above them. Each part then does what it can.
        List<SlicedSpectralBound> slicings = new ArrayList<>();
        for (Part part : parts) {
            WorkBudget budget = new WorkBudget(work * (part.factor * gap.applyAsDouble(part) / gaps), outOfTime);
            slicings.add(new SlicedSpectralBound(
                    incumbent, rows, weights, part.bandwidth, part.v, new BudgetedPairPasses(budget, progress)));
        }
        // In turns, so that a time limit finds every part improved.
        for (boolean going = true; going && bound() > incumbent.target(); ) {
            going = false;
            for (int i = 0; i < parts.size(); i++) {
                Part part = parts.get(i);
                double others = bound() / unit / UpperBoundProver.ROUNDING - part.factor * part.bound;
                double enough =
                        (incumbent.target() / unit / UpperBoundProver.ROUNDING - others) / part.factor * (1 - 1e-9);
                SlicedSpectralBound slicing = slicings.get(i);
                if (slicing.isPromising() && part.bound > enough) {
                    part.bound = slicing.deepen(part.bound, part.reached, enough);
                    going = true;
                }
            }
        }
    }

    private double sum(ToDoubleFunction<Part> each) {
        return unit
                * (constant
                        + parts.stream()
                                .mapToDouble(part -> part.factor * each.applyAsDouble(part))
                                .sum());
    }
}
