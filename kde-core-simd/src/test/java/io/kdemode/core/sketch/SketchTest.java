package io.kdemode.core.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Sketch.Context;
import io.kdemode.api.spi.Sketch.LinearMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class SketchTest {
    private static final List<Sketch> SKETCHES = ServiceLoader.load(Sketch.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    @Property(seed = "1", tries = 100)
    void applyIsTheProductWithTheColumns(
            @ForAll @IntRange(min = 1, max = 70) int d,
            @ForAll @IntRange(min = 1, max = 140) int w,
            @ForAll long seed) {
        double[] input = normal(d, new Random(seed));
        for (Sketch sketch : SKETCHES) {
            LinearMap map = sketch.draw(Context.of(d, w, seed));
            double[] product = new double[w];
            for (int j = 0; j < d; j++) {
                double[] column = stale(w);
                map.column(j, d, column);
                for (int i = 0; i < w; i++) {
                    product[i] += column[i] * input[j];
                }
                if (!(sketch instanceof GaussianSketch)) {
                    assertThat(squaredLength(column)).as(sketch.name()).isCloseTo(1, within(1e-13));
                }
            }
            double[] given = input.clone();
            assertThat(image(map, given, w)).as(sketch.name()).containsExactly(product, within(1e-12));
            assertThat(given).isEqualTo(input);
        }
    }

    /** A cluster's workers, perhaps on other JDKs, must draw the driver's map; and a seed must keep its meaning. */
    @Example
    void oneSeedGivesTheseBitsEverywhere() {
        double[] input = IntStream.rangeClosed(1, 37).asDoubleStream().toArray();
        assertThat(SKETCHES.stream()
                        .collect(Collectors.toMap(
                                Sketch::name,
                                sketch -> Arrays.hashCode(image(sketch.draw(Context.of(37, 71, 42)), input, 71)))))
                .isEqualTo(Map.of(
                        "rademacher", 1476757075, "gaussian", -878991286, "sparse", -663907904, "hadamard", 620531208));
    }

    /**
     * Definition 2.2 at the w that Achlioptas's bound gives for δ = 0.01, which is below d. A sketch that keeps the
     * guarantee fails 5 or more of 20 draws with probability below 1.6e-6, so fresh seeds would fail this test, of
     * 8 such series, less than twice in 100,000 runs.
     */
    @Property(seed = "2", tries = 2, shrinking = ShrinkingMode.OFF)
    void keepsTheOneSidedJohnsonLindenstraussGuarantee(@ForAll Random random) {
        int d = 600;
        double gamma = 1;
        double[][] points = awkwardPoints(d, random);
        double error = gamma / (2 + gamma);
        int n = points.length;
        int w = (int) Math.ceil(Math.log(n * (n - 1) / 0.01) / (error * error / 4 - error * error * error / 6));
        assertThat(w).isLessThan(d);
        for (Sketch sketch : SKETCHES) {
            int failures = 0;
            for (int draw = 0; draw < 20; draw++) {
                LinearMap map = sketch.draw(Context.of(d, w, random.nextLong()));
                double[][] images =
                        Arrays.stream(points).map(p -> image(map, p, w)).toArray(double[][]::new);
                boolean kept = true;
                for (int i = 0; i < n; i++) {
                    for (int j = 0; j < i; j++) {
                        double ratio = squaredDistance(images[i], images[j])
                                / (1 - error)
                                / squaredDistance(points[i], points[j]);
                        kept &= ratio >= 1 && ratio <= 1 + gamma;
                    }
                }
                failures += kept ? 0 : 1;
            }
            assertThat(failures).as(sketch.name()).isLessThan(5);
        }
    }

    /**
     * The guarantee above would forgive a bias of a tenth; this does not. The squared length of an image has a variance
     * of at most 2 / w, or slightly more in uneven blocks. The mean of 2,000 draws is allowed 6 standard errors, which
     * by the normal approximation fresh seeds would exceed, in any of these 84 checks, less than once in a million runs.
     */
    @Example
    void keepsSquaredLengthsOnAverageWithTheVarianceOfAGaussianMap() {
        int draws = 2000;
        for (int[] shape : new int[][] {{21, 7}, {33, 20}, {5, 37}}) {
            int w = shape[1];
            double[][] points = awkwardPoints(shape[0], new Random(w));
            for (Sketch sketch : SKETCHES) {
                for (double[] point : Arrays.copyOfRange(points, 1, points.length)) {
                    double bias = 0;
                    double variance = 0;
                    // Consecutive seeds, as users give them.
                    for (int seed = 0; seed < draws; seed++) {
                        LinearMap map = sketch.draw(Context.of(point.length, w, seed));
                        double error = squaredLength(image(map, point, w)) / squaredLength(point) - 1;
                        bias += error / draws;
                        variance += error * error / draws;
                    }
                    assertThat(bias).as(sketch.name()).isCloseTo(0, within(6 * Math.sqrt(2.3 / w / draws)));
                    assertThat(variance).as(sketch.name()).isLessThan(1.5 * 2 / w);
                }
            }
        }
    }

    /** The origin, and vectors that defeat sampling, hashing or an unsigned Hadamard transform. */
    private static double[][] awkwardPoints(int d, Random random) {
        double[][] points = new double[8][d];
        points[1][d - 1] = 1;
        points[2][0] = 1;
        points[2][1] = 1;
        points[3] = normal(d, random);
        for (int j = 0; j < d; j++) {
            points[4][j] = 1;
            points[5][j] = j % 2 == 0 ? 1 : -1;
            points[6][j] = j % 16 == 0 ? 3 : 0;
            points[7][j] = j < 8 ? -1 : 0;
        }
        return points;
    }

    private static double[] normal(int d, Random random) {
        return IntStream.range(0, d).mapToDouble(j -> random.nextGaussian()).toArray();
    }

    private static double[] image(LinearMap map, double[] point, int w) {
        double[] image = stale(w);
        map.apply(point, image);
        return image;
    }

    /** An output that shows any entry which a map fails to overwrite. */
    private static double[] stale(int w) {
        double[] output = new double[w];
        Arrays.fill(output, Double.NaN);
        return output;
    }

    private static double squaredLength(double[] vector) {
        return squaredDistance(vector, new double[vector.length]);
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }
}
