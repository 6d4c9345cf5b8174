package io.kdemode.engine;

import static io.kdemode.engine.Samples.blob;
import static io.kdemode.engine.Samples.distance;
import static io.kdemode.engine.Samples.filled;
import static io.kdemode.engine.Samples.line;
import static io.kdemode.engine.Samples.normal;
import static io.kdemode.engine.Samples.shuffled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Modes, log-densities and proofs on the sphere, the globe and circles. */
class MetricTest {
    private static ModeFinder.Builder cosine() {
        return ModeFinder.builder().metric(Metric.COSINE);
    }

    private static double[][] map(double[][] rows, UnaryOperator<double[]> change) {
        return Stream.of(rows).map(change).toArray(double[][]::new);
    }

    private static Scores score(ModeFinder.Builder finder, PointSet rows, double[]... points) {
        try (DensityEstimate estimate = finder.build().fit(rows)) {
            return estimate.score(PointSet.of(points));
        }
    }

    /** The expected values are those of the von Mises-Fisher density at its mean, with concentration 2 / σ². */
    @ParameterizedTest
    @CsvSource({
        "2, 1.5, -1.13754213",
        "3, 0.1, 3.46044030",
        "3, 5, -2.45209069",
        "50, 0.3, 43.13954588",
        "384, 0.05, 950.85753372",
        "4096, 0.4, 11231.70732659",
        "4096, 0.02, 14089.38085831"
    })
    void theGaussianOnASphereIsVonMisesFisher(int d, double bandwidth, double expected) {
        double[] row = filled(d, 3);
        assertThat(score(cosine().bandwidth(bandwidth), PointSet.of(row, d), row)
                        .logDensity(0)
                        .orElseThrow())
                .isCloseTo(expected, within(1e-7));
    }

    /** The expected values are those of scipy.stats.vonmises at 20 degrees, per degree. */
    @ParameterizedTest
    @CsvSource({"5, -18.020475525", "60, -4.876022024", "400, -5.847964595"})
    void theGaussianOnACircleIsVonMises(double bandwidth, double expected) {
        ModeFinder.Builder finder = ModeFinder.builder().period(0, 360).bandwidth(bandwidth);
        assertThat(score(finder, line(350), new double[] {10}).logDensity(0).orElseThrow())
                .isCloseTo(expected, within(1e-7));
    }

    private static double integral(Scores scores, IntToDoubleFunction area) {
        return IntStream.range(0, scores.size())
                .mapToDouble(i -> Math.exp(scores.logDensity(i).orElseThrow()) * area.applyAsDouble(i))
                .sum();
    }

    private static double[][] grid(int across, double width, int up, double height) {
        return IntStream.range(0, across * up)
                .mapToObj(i ->
                        new double[] {((i / up + 0.5) / across - 0.5) * width, ((i % up + 0.5) / up - 0.5) * height})
                .toArray(double[][]::new);
    }

    @Property(tries = 26, seed = "1")
    void everyDensityIntegratesToOneOnTheCircleAndTheGlobe(
            @ForAll @IntRange(min = 0, max = 12) int kernel, @ForAll long seed) {
        Random random = new Random(seed);
        ModeFinder.Builder circle =
                ModeFinder.builder().kernel(Samples.KERNELS.get(kernel)).period(0, 24);
        circle.bandwidth(1 + 12 * random.nextDouble()).scale(random.nextBoolean() ? Scale.STANDARD : Scale.NONE);
        double[][] hours = map(grid(20_000, 24, 1, 0), point -> new double[] {point[0]});
        assertThat(integral(
                        score(circle, PointSet.of(blob(3, filled(1, 23), 2, seed)), hours), i -> 24.0 / hours.length))
                .isCloseTo(1, within(1e-3));

        ModeFinder.Builder globe =
                ModeFinder.builder().kernel(Samples.KERNELS.get(kernel)).metric(Metric.GEOGRAPHIC);
        globe.bandwidth(3000 + 12_000 * random.nextDouble());
        double[][] places = grid(180, 180, 240, 360);
        double cell = 6371.0088 * 6371.0088 * Math.toRadians(1) * Math.toRadians(1.5);
        Scores scores = score(globe, PointSet.of(blob(3, new double[] {40, 170}, 8, seed)), places);
        assertThat(integral(scores, i -> cell * Math.cos(Math.toRadians(places[i][0]))))
                .isCloseTo(1, within(4e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "gaussian, 8",
        "logistic, 40",
        "rational-quadratic:alpha=3, 30",
        "epanechnikov, 2",
        "triweight, 2",
        "box, 2"
    })
    void everyDensityIntegratesToOneOnACylinderAndATorus(String kernel, double bandwidthsHigh) {
        PointSet row = PointSet.of(new double[] {11, 0}, 2);
        double tolerance = kernel.equals("box") ? 2e-3 : 1e-4;
        for (double bandwidth : new double[] {3, 9}) {
            ModeFinder.Builder finder =
                    ModeFinder.builder().kernel(kernel).bandwidth(bandwidth).period(0, 24);
            double height = bandwidth * bandwidthsHigh;
            assertThat(integral(score(finder, row, grid(400, 24, 180, height)), i -> 24 * height / 72_000))
                    .isCloseTo(1, within(tolerance));
            assertThat(integral(score(finder.period(1, 7), row, grid(400, 24, 150, 7)), i -> 24.0 * 7 / 60_000))
                    .isCloseTo(1, within(tolerance));
        }
    }

    /** Two reflections make a rotation. */
    private static double[] rotated(double[] point, long seed) {
        double[] turned = point;
        for (double[] axis : normal(2, point.length, seed)) {
            turned = VectorMath.plus(turned, -2 * VectorMath.dot(turned, axis) / VectorMath.dot(axis, axis), axis);
        }
        return turned;
    }

    @Property(tries = 20, seed = "2")
    void rotatingAndStretchingTheRowsRotatesTheMode(@ForAll @IntRange(min = 2, max = 200) int d, @ForAll long seed) {
        double[][] centres = map(normal(2, d, seed), c -> VectorMath.times(2 * Math.sqrt(d) / VectorMath.length(c), c));
        double[][] rows = shuffled(blob(80, centres[0], 0.7, seed + 1), blob(40, centres[1], 0.7, seed + 2));
        ModeFinder finder = cosine().bandwidth(0.5).build();
        Mode mode = finder.find(PointSet.of(rows)).best();
        Random random = new Random(seed);
        Mode moved = finder.find(PointSet.of(map(
                        rows, row -> VectorMath.times(Math.exp(5 * random.nextGaussian()), rotated(row, seed + 3)))))
                .best();

        assertThat(VectorMath.length(mode.location())).isCloseTo(1, within(1e-12));
        assertThat(distance(moved.location(), rotated(mode.location(), seed + 3)))
                .isLessThan(1e-5);
        assertThat(moved.value()).isCloseTo(mode.value(), withinPercentage(1e-7));
    }

    @Property(tries = 24, seed = "3")
    void shiftingAnAngleShiftsTheMode(
            @ForAll Scale scale, @ForAll @IntRange(min = -720, max = 720) int shift, @ForAll long seed) {
        double[][] rows = map(normal(150, 3, seed), row -> new double[] {5 + row[0], 25 * row[1], 40 * row[2]});
        ModeFinder finder = ModeFinder.builder()
                .period(1, 360)
                .scale(scale)
                .bandwidth(scale == Scale.NONE ? 50 : 1.5)
                .build();
        double[] mode = finder.find(PointSet.of(rows)).best().location();
        double[] moved = finder.find(PointSet.of(map(rows, row -> new double[] {row[0], row[1] + shift, row[2]})))
                .best()
                .location();

        assertThat(Math.IEEEremainder(mode[1], 360)).isCloseTo(0, within(20.0));
        assertThat(moved[1]).isGreaterThanOrEqualTo(0).isLessThan(360);
        assertThat(Math.IEEEremainder(moved[1] - mode[1] - shift, 360)).isCloseTo(0, within(1e-4));
        assertThat(new double[] {moved[0], moved[2]}).containsExactly(new double[] {mode[0], mode[2]}, within(1e-4));
    }

    /** The reference is the greatest plain sum over a dense set of points of the sphere. */
    @Property(tries = 52, seed = "4")
    void theModeIsTheHighestPointOfTheSphereAndNoBoundIsBelowIt(
            @ForAll @IntRange(min = 0, max = 25) int choice, @ForAll long seed) {
        Random random = new Random(seed);
        String kernel = choice < Samples.KERNELS.size() ? Samples.KERNELS.get(choice) : "gaussian";
        int d = 2 + random.nextInt(2);
        UnaryOperator<double[]> unit = row -> VectorMath.times(1 / VectorMath.length(row), row);
        double[][] rows = map(blob(5 + random.nextInt(30), filled(d, random.nextDouble()), 1, seed), unit);
        ModeResult result = cosine().kernel(kernel)
                .bandwidth(0.3 + random.nextDouble())
                .build()
                .find(PointSet.of(rows));
        double highest = Stream.of(map(normal(4000, d, seed + 1), unit))
                .mapToDouble(point -> Samples.plainValue(rows, result.fit(), point))
                .max()
                .orElseThrow();

        assertThat(result.best().value()).isGreaterThanOrEqualTo(highest * (kernel.equals("box") ? 0.85 : 0.99));
        assertThat(result.upperBound().orElseThrow()).isGreaterThanOrEqualTo(highest);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("upper bound"));
    }

    @Test
    void theBoundForTheSphereIsFarBelowTheValueAtItsEmptyCentre() {
        double[][] rows = map(normal(300, 3, 1), row -> VectorMath.times(1 / VectorMath.length(row), row));
        ModeResult result = cosine().bandwidth(1.2).prove(true).build().find(PointSet.of(rows));

        assertThat(result.upperBound().orElseThrow())
                .isLessThan(0.9 * Samples.plainValue(rows, result.fit(), new double[3]));
        assertThat(result.provedShare().orElseThrow()).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @MethodSource("io.kdemode.engine.ModeFinderTest#kernels")
    void everyKernelFindsAPlaceMetresWideOnTheDateLine(String kernel) {
        double[][] rows =
                shuffled(blob(200, new double[] {-17, 180}, 1e-4, 1), blob(100, new double[] {48, 11}, 1e-4, 2));
        ModeResult result = ModeFinder.builder()
                .kernel(kernel)
                .metric(Metric.GEOGRAPHIC)
                .build()
                .find(PointSet.of(rows));

        assertThat(result.best().location()[0]).isCloseTo(-17, within(1e-4));
        assertThat(Math.abs(result.best().location()[1])).isBetween(180 - 1e-4, 180.0);
        assertThat(result.fit().bandwidth()).isBetween(0.003, 0.04);
    }

    @ParameterizedTest
    @CsvSource({"grid, gaussian", "branch-and-bound, gaussian", "box-exact, box", "box-climb, box"})
    void everySolverFindsMidnight(String solver, String kernel) {
        ModeFinder finder = ModeFinder.builder()
                .period(0, 24)
                .solver(solver)
                .kernel(kernel)
                .bandwidth(1)
                .epsilon(0.05)
                .build();
        double hour =
                finder.find(line(23.5, 23.8, 0.2, 0.5, 11.8, 12, 12.2)).best().location()[0];
        assertThat(Math.IEEEremainder(hour, 24)).isCloseTo(0, within(0.5));
    }

    @Test
    void wholeHoursAreSpreadOverTheirCells() {
        double[][] hours = map(normal(2000, 1, 1), row -> new double[] {Math.floorMod(Math.round(3 * row[0]), 24)});
        ModeResult result = ModeFinder.builder().period(0, 24).build().find(PointSet.of(hours));
        assertThat(result.fit().bandwidth()).isBetween(0.8, 2.0);
        assertThat(Math.IEEEremainder(result.best().location()[0], 24)).isCloseTo(0, within(0.6));
    }

    @Test
    void rowsThatAreOnePointOfTheSurfaceAreCopies() {
        ModeResult place = ModeFinder.builder()
                .metric(Metric.GEOGRAPHIC)
                .build()
                .find(PointSet.of(new double[] {10, 350.1, 10, -9.9}, 2));
        assertThat(place.best().value()).isCloseTo(2, within(1e-9));
        assertThat(place.warnings()).singleElement().asString().contains("All rows are equal");

        double[][] copies = Samples.repeated(normal(40, 6, 1), filled(40, 4));
        Random random = new Random(1);
        double[][] stretched = map(copies, row -> VectorMath.times(0.5 + random.nextDouble(), row));
        assertThat(cosine().build().find(PointSet.of(stretched)).fit().bandwidth())
                .isCloseTo(cosine().build().find(PointSet.of(copies)).fit().bandwidth(), withinPercentage(1e-6));
    }

    @Test
    void aConstantPeriodicColumnCostsTheBoxKernelNothing() {
        PointSet rows = PointSet.of(map(blob(150, new double[8], 8, 1), row -> Arrays.copyOf(row, 9)));
        ModeFinder.Builder box = ModeFinder.builder().kernel("box").bandwidth(22);
        double plain = box.build().find(rows).best().value();
        assertThat(box.period(8, 24).build().find(rows).best().value()).isGreaterThanOrEqualTo(0.97 * plain);
    }

    @Test
    void hintsNameTheMetricAndChangeNothing() {
        ModeFinder plain = ModeFinder.builder().build();
        double[][] directions = map(normal(100, 8, 1), row -> VectorMath.times(1 / VectorMath.length(row), row));
        assertThat(plain.find(PointSet.of(directions)).warnings())
                .anyMatch(warning -> warning.contains("--metric cosine"));
        assertThat(plain.find(PointSet.of(Samples.times(normal(4000, 8, 1), Math.sqrt(1.0 / 8))))
                        .warnings())
                .isEmpty();

        PointSet places = PointSet.of(map(normal(100, 2, 1), row -> new double[] {30 * row[0], row[1]}));
        ModeResult result = plain.toBuilder()
                .columnNames(List.of("pickup_lng", "pickupLat"))
                .build()
                .find(places);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("--metric geographic --columns 'pickupLat,pickup_lng'");
        assertThat(result.fit().metric()).isEqualTo(Metric.EUCLIDEAN);
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        ModeFinder.Builder globe = ModeFinder.builder().metric(Metric.GEOGRAPHIC);
        PointSet pairs = PointSet.of(new double[] {1, 2, 0, 0, 120, 30}, 2);
        refused(() -> cosine().build().find(pairs), "row 2 is zero");
        refused(() -> score(cosine(), pairs.slice(0, 1), new double[2]), "row 1 of the points to score is zero");
        refused(() -> globe.build().find(pairs), "row 3 has the latitude 120.0", "swapped");
        refused(() -> globe.build().find(line(1, 2)), "two columns");
        refused(() -> globe.columnNames(List.of("lon", "lat")).build().find(pairs.slice(0, 2)), "swapped");
        refused(() -> cosine().scale(Scale.STANDARD).build(), "no meaning under the cosine metric");
        refused(() -> cosine().period(0, 1).build(), "no meaning under the cosine metric");
        refused(() -> ModeFinder.builder().period(0, 0), "positive");
        refused(() -> ModeFinder.builder().period(2, 1).build().find(pairs), "column 3");
    }

    private static void refused(Runnable call, String... words) {
        assertThatThrownBy(call::run).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }
}
