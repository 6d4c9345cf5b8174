package io.kdemode.solvers.support;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.NumericBackend;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Kernels, rows and plain references for the tests of the proofs. */
public final class Cases {
    /** A kernel as a stranger would write it: two methods, a corner, a shoulder, and nothing declared. */
    public static final Kernel TERRACE = plain(t -> t < 0.3 ? 1 - t : 0.7 / (1 + Math.pow(t - 0.3, 3)));

    /** The built-in kernels but the box, with some extreme parameters, and {@link #TERRACE}. */
    public static final List<Kernel> CONTINUOUS = Stream.concat(
                    builtIn().filter(kernel -> !kernel.isBox()),
                    Stream.of(generalized(0.2), generalized(2), generalized(4), TERRACE))
            .toList();

    private static final NumericBackend BACKEND =
            ServiceLoader.load(NumericBackend.class).findFirst().orElseThrow();

    private Cases() {}

    private static Stream<Kernel> builtIn() {
        return ServiceLoader.load(Kernel.class).stream().map(ServiceLoader.Provider::get);
    }

    public static Kernel kernel(String name) {
        return builtIn()
                .filter(kernel -> kernel.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public static Kernel generalized(double alpha) {
        return (Kernel) kernel("generalized-gaussian").withParameters(Map.of("alpha", alpha));
    }

    /** Returns a kernel that declares nothing. */
    public static Kernel plain(DoubleUnaryOperator profile) {
        return new Kernel() {
            @Override
            public double value(double t) {
                return profile.applyAsDouble(t);
            }

            @Override
            public double derivative(double t) {
                return t > 1e100 ? 0 : Math.min(0, (value(t + 1e-7) - value(t)) / 1e-7);
            }
        };
    }

    /** Picks a continuous kernel, or now and then the box. */
    public static Kernel anyKernel(Random random) {
        int index = random.nextInt(CONTINUOUS.size() + 1);
        return index < CONTINUOUS.size() ? CONTINUOUS.get(index) : kernel("box");
    }

    public static Density density(PointSet rows, Kernel kernel, double bandwidth) {
        return BACKEND.model(rows, kernel, bandwidth, 1);
    }

    /** Draws rows around some centres, which are {@code apart} standard deviations of 1 from the origin. */
    public static double[][] clusters(Random random, int n, int d, int count, double apart, double spread) {
        double[][] centres = new double[count][d];
        for (double[] centre : centres) {
            Arrays.setAll(centre, k -> apart * random.nextGaussian());
        }
        double[][] rows = new double[n][d];
        for (double[] row : rows) {
            double[] centre = centres[random.nextInt(count)];
            Arrays.setAll(row, k -> centre[k] + spread * random.nextGaussian());
        }
        return rows;
    }

    /** Gives two sets in three uneven weights, some of them zero, on a scale far from 1. */
    public static PointSet perhapsWeighted(Random random, double[][] rows) {
        if (random.nextInt(3) == 0) {
            return PointSet.of(rows);
        }
        double scale = Math.pow(10, random.nextInt(13) - 6);
        double[] weights = new double[rows.length];
        Arrays.setAll(weights, j -> j > 0 && random.nextInt(6) == 0 ? 0 : scale * Math.exp(random.nextGaussian()));
        return PointSet.of(rows).withWeights(weights);
    }

    /** Returns the density at a point as a plain sum. */
    public static double value(Density density, double[] point) {
        PointSet rows = density.points().orElseThrow();
        double sum = 0;
        for (int j = 0; j < rows.size(); j++) {
            sum += rows.weight(j)
                    * density.kernel().value(VectorMath.squaredDistance(rows.row(j), point, density.bandwidth()));
        }
        return sum;
    }

    /** Returns a high value of the density, by a random search that shares no code with the solvers. */
    public static double reached(Density density, Random random) {
        PointSet rows = density.points().orElseThrow();
        double best = 0;
        for (int start = 0; start < rows.size(); start++) {
            double[] point = rows.row(start);
            double value = value(density, point);
            for (double step = 0.6; step > 1e-3; step *= 0.93) {
                double[] towards = rows.row(random.nextInt(rows.size()));
                double[] trial = point.clone();
                double length = Math.sqrt(VectorMath.squaredDistance(towards, point, density.bandwidth()));
                double share = step * random.nextGaussian() / Math.max(1, length);
                VectorMath.add(towards, -1, point);
                VectorMath.add(trial, share, towards);
                double trialValue = value(density, trial);
                if (trialValue > value) {
                    value = trialValue;
                    point = trial;
                }
            }
            best = Math.max(best, value);
        }
        return best;
    }

    public static WorkBudget unlimited() {
        return new WorkBudget(Double.POSITIVE_INFINITY, () -> false);
    }

    /** A problem for a solver, with no starts. */
    public record Problem(Density density, double epsilon, int modes, BooleanSupplier outOfTime, Progress progress)
            implements Solver.Context {
        public Problem(Density density, double epsilon) {
            this(density, epsilon, 1, () -> false, Progress.NONE);
        }

        @Override
        public List<double[]> starts() {
            return List.of();
        }

        @Override
        public long seed() {
            return 0;
        }

        @Override
        public boolean isOutOfTime() {
            return outOfTime.getAsBoolean();
        }
    }
}
