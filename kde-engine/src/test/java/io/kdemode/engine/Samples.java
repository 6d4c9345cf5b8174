package io.kdemode.engine;

import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded rows, and the plain sums that answers are checked against. */
final class Samples {
    static final List<String> KERNELS = List.of(
            "gaussian",
            "logistic",
            "sigmoid",
            "cauchy",
            "rational-quadratic:alpha=3",
            "generalized-gaussian:alpha=0.5",
            "generalized-gaussian:alpha=2",
            "epanechnikov",
            "biweight",
            "triweight",
            "tricube",
            "flat-top",
            "box");

    private Samples() {}

    /** Draws rows from a normal distribution around a centre. */
    static double[][] blob(int n, double[] centre, double deviation, long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[n][centre.length];
        for (double[] row : rows) {
            Arrays.setAll(row, k -> centre[k] + deviation * random.nextGaussian());
        }
        return rows;
    }

    static double[][] normal(int n, int d, long seed) {
        return blob(n, new double[d], 1, seed);
    }

    static double[] filled(int d, double coordinate) {
        double[] point = new double[d];
        Arrays.fill(point, coordinate);
        return point;
    }

    static double[][] join(double[][]... parts) {
        return Stream.of(parts).flatMap(Stream::of).toArray(double[][]::new);
    }

    static double[][] shuffled(double[][]... parts) {
        double[][] rows = join(parts);
        Collections.shuffle(Arrays.asList(rows), new Random(rows.length));
        return rows;
    }

    static double[][] times(double[][] rows, double factor) {
        return Stream.of(rows)
                .map(row -> Arrays.stream(row).map(x -> x * factor).toArray())
                .toArray(double[][]::new);
    }

    static double[][] repeated(double[][] rows, double[] counts) {
        return IntStream.range(0, rows.length)
                .boxed()
                .flatMap(i -> Collections.nCopies((int) counts[i], rows[i]).stream())
                .toArray(double[][]::new);
    }

    static PointSet line(double... coordinates) {
        return PointSet.of(coordinates, 1);
    }

    static double distance(double[] a, double[] b) {
        return Math.sqrt(squaredDistance(a, b));
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }

    static double plainValue(double[][] rows, Fit fit, double[] point) {
        Kernel kernel = Plugins.installed().kernel(fit.kernel());
        double sum = 0;
        for (double[] row : rows) {
            sum += kernel.value(squaredDistance(row, point) / (fit.bandwidth() * fit.bandwidth()));
        }
        return sum;
    }

    static PointSet digits() throws IOException {
        List<String[]> cells = Files.readAllLines(Path.of("../examples/digits.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
        double[][] rows = cells.stream()
                .map(row -> Arrays.stream(row, 0, 64)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        return PointSet.of(rows).withLabels(cells.stream().map(row -> row[64]).toList());
    }
}
