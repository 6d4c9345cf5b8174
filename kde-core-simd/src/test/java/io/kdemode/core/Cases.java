package io.kdemode.core;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.NumericBackend;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.kernel.GaussianKernel;
import io.kdemode.core.kernel.GeneralizedGaussianKernel;
import io.kdemode.core.kernel.RationalQuadraticKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random rows of awkward sizes, and the plain float64 sums that passes are compared with. */
final class Cases {
    static final NumericBackend BACKEND = new SimdBackend();
    static final List<Kernel> KERNELS = kernels();

    private static final int[] SIZES = {1, 2, 5, 11, 12, 13, 47, 49, 95, 97, 383, 385, 769, 1000};
    private static final int[] DIMENSIONS = {1, 2, 3, 5, 7, 8, 9, 15, 17, 31, 32, 33, 63, 65, 129, 200};
    private static final int[] BATCHES = {1, 2, 3, 4, 5, 15, 16, 17, 31, 32, 33, 70};

    final double[][] rows;
    final double[] weights;
    final double[][] points;
    final Kernel kernel;
    final double bandwidth;
    final PointSet set;

    /** A kernel that the core has no form of its own for. */
    static final class Laplace implements Kernel {
        @Override
        public double value(double t) {
            return Math.exp(-Math.sqrt(t));
        }

        @Override
        public double derivative(double t) {
            return -0.5 * value(t) / Math.sqrt(t);
        }
    }

    Cases(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int n = SIZES[random.nextInt(SIZES.length)];
        int d = DIMENSIONS[random.nextInt(DIMENSIONS.length)];
        boolean single = random.nextBoolean();
        double unit = Math.pow(10, single ? random.nextInt(-25, 25) : random.nextInt(-100, 100));
        double offset = random.nextBoolean() ? 0 : single ? 1e3 : 1e7;
        double apart = new double[] {0, 0, 40, single ? 1e4 : 1e9}[random.nextInt(4)];
        rows = new double[n][d];
        float[][] floats = new float[n][d];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < d; k++) {
                double x = unit * (offset + (i % 2) * apart + random.nextGaussian());
                floats[i][k] = (float) x;
                rows[i][k] = single ? floats[i][k] : x;
            }
        }
        double heavy = Math.pow(10, random.nextInt(-50, 50));
        weights = random.nextBoolean()
                ? DoubleStream.generate(() -> 1).limit(n).toArray()
                : IntStream.range(0, n)
                        .mapToDouble(i -> i % 5 == 3 ? 0 : heavy * (0.1 + random.nextDouble()))
                        .toArray();
        set = (single ? PointSet.of(floats) : PointSet.of(rows)).withWeights(weights);
        points = new double[BATCHES[random.nextInt(BATCHES.length)]][];
        for (int b = 0; b < points.length; b++) {
            double jitter = b % 3 == 0 ? 0 : 0.4 * unit;
            points[b] = Arrays.stream(rows[random.nextInt(n)])
                    .map(x -> x + jitter * random.nextGaussian())
                    .toArray();
        }
        kernel = KERNELS.get(random.nextInt(KERNELS.size()));
        bandwidth = unit * Math.sqrt(d) * random.nextDouble(0.7, 2.5);
    }

    private static List<Kernel> kernels() {
        List<Kernel> all = new ArrayList<>();
        ServiceLoader.load(Kernel.class).forEach(all::add);
        for (double alpha : new double[] {0.2, 1, 2, 300}) {
            all.add((Kernel) new GeneralizedGaussianKernel().withParameters(Map.of("alpha", alpha)));
            all.add((Kernel) new RationalQuadraticKernel().withParameters(Map.of("alpha", alpha)));
        }
        all.add(new Laplace());
        return all;
    }

    static DensityModel gaussian(PointSet rows, double bandwidth) {
        return BACKEND.model(rows, new GaussianKernel(), bandwidth, 2);
    }

    static double[][] normal(int n, int d, long seed) {
        Random random = new Random(seed);
        return Stream.generate(() ->
                        DoubleStream.generate(random::nextGaussian).limit(d).toArray())
                .limit(n)
                .toArray(double[][]::new);
    }

    static double distance(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(k -> (a[k] - b[k]) * (a[k] - b[k]))
                .sum());
    }

    DensityModel model(int threads) {
        return BACKEND.model(set, kernel, bandwidth, threads);
    }

    double t(double[] x, int row) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += (x[k] - rows[row][k]) * (x[k] - rows[row][k]);
        }
        return sum / (bandwidth * bandwidth);
    }

    /** Returns Σ uⱼ κ(stretch · tⱼ). */
    double value(double[] x, double[] rowWeights, double stretch) {
        return IntStream.range(0, rows.length)
                .mapToDouble(j -> rowWeights[j] * kernel.value(stretch * t(x, j)))
                .sum();
    }

    /** Returns Σ gⱼ(mⱼ − x) / σ, which is half the gradient of K in bandwidths. */
    double[] force(double[] x) {
        double[] force = new double[x.length];
        for (int j = 0; j < rows.length; j++) {
            double t = t(x, j);
            for (int k = 0; t > 0 && k < x.length; k++) {
                force[k] -= weights[j] * kernel.derivative(t) * (rows[j][k] - x[k]) / bandwidth;
            }
        }
        return force;
    }
}
