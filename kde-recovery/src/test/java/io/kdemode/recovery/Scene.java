package io.kdemode.recovery;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.NumericBackend;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;

/** Some rows, their sketch, and the figures that the last recovery reported. */
final class Scene {
    private static final NumericBackend BACKEND =
            ServiceLoader.load(NumericBackend.class).findFirst().orElseThrow();

    private final DensityModel original;
    private final SketchedDensity sketched;
    private final Map<String, Double> figures = new HashMap<>();

    Scene(PointSet rows, Kernel kernel, double bandwidth, Sketch sketch, int dimension, long seed) {
        original = BACKEND.model(rows, kernel, bandwidth, 1);
        sketched = original.sketch(sketch, dimension, seed);
    }

    static double[][] normal(Random random, int n, int d) {
        double[][] rows = new double[n][d];
        for (double[] row : rows) {
            Arrays.setAll(row, k -> random.nextGaussian());
        }
        return rows;
    }

    DensityModel original() {
        return original;
    }

    DensityModel sketch() {
        return sketched.density();
    }

    double[] row(int index) {
        return original.rows(index).row(0);
    }

    double[] image(int index) {
        return sketch().rows(index).row(0);
    }

    double[][] project(double[]... points) {
        return sketched.project(points);
    }

    Recovery.Context context(double[]... points) {
        return sketched.recovery(points, figures::put);
    }

    double figure(String name) {
        return figures.get(name);
    }

    /** Returns ‖mᵢ − mⱼ‖² / ‖Πmᵢ − Πmⱼ‖² over all pairs. The largest is L². */
    DoubleSummaryStatistics ratios() {
        double[][] rows = all(original);
        double[][] images = all(sketch());
        return IntStream.range(0, rows.length)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i)
                        .mapToDouble(j -> distance(rows[i], rows[j]) / distance(images[i], images[j])))
                .summaryStatistics();
    }

    /** Returns the largest ‖y − mᵢ‖² / ‖z − Πmᵢ‖². */
    double stretch(double[] z, double[] y) {
        double[][] rows = all(original);
        double[][] images = all(sketch());
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> distance(y, rows[i]) / distance(z, images[i]))
                .max()
                .orElseThrow();
    }

    static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }

    private static double[][] all(Density density) {
        PointSet rows = density.points().orElseThrow();
        return IntStream.range(0, rows.size()).mapToObj(rows::row).toArray(double[][]::new);
    }
}
