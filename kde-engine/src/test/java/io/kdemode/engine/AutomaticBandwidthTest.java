package io.kdemode.engine;

import static io.kdemode.engine.Samples.blob;
import static io.kdemode.engine.Samples.distance;
import static io.kdemode.engine.Samples.filled;
import static io.kdemode.engine.Samples.line;
import static io.kdemode.engine.Samples.normal;
import static io.kdemode.engine.Samples.plainValue;
import static io.kdemode.engine.Samples.repeated;
import static io.kdemode.engine.Samples.shuffled;
import static io.kdemode.engine.Samples.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.PointSet;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutomaticBandwidthTest {
    private static final ModeFinder DEFAULTS = ModeFinder.builder().build();

    private static double bandwidth(String kernel, PointSet points) {
        return bandwidth(ModeFinder.builder().kernel(kernel), points);
    }

    private static double bandwidth(BandwidthRule rule, PointSet points) {
        return bandwidth(ModeFinder.builder().bandwidthRule(rule), points);
    }

    private static double bandwidth(ModeFinder.Builder finder, PointSet points) {
        try (DensityEstimate estimate = finder.build().fit(points)) {
            return estimate.fit().bandwidth();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 50, 500})
    void theModeOfANormalSampleIsNearTheOriginAndNotOnARow(int d) {
        ModeResult result = DEFAULTS.find(PointSet.of(normal(1000, d, d)));
        assertThat(distance(result.best().location(), new double[d])).isLessThan(0.3 * Math.sqrt(d));
        assertThat(result.best().nearest().get(0).distance()).isGreaterThan(d < 50 ? 0 : 0.6 * Math.sqrt(d));
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("io.kdemode.engine.ModeFinderTest#kernels")
    void everyKernelFindsTheMiddleOfANormalSample(String kernel) {
        for (int d : new int[] {1, 50}) {
            ModeResult result = ModeFinder.builder().kernel(kernel).build().find(PointSet.of(normal(400, d, d)));
            assertThat(distance(result.best().location(), new double[d]))
                    .as("d = " + d)
                    .isLessThan(0.5 * Math.sqrt(d));
            assertThat(result.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1e-9", "1, 1e9", "20, 1e-9", "20, 1e9"})
    void theHeavierComponentWinsAtAnyScale(int d, double unit) {
        double[][] rows = times(shuffled(blob(200, new double[d], 1, 1), blob(300, filled(d, 10), 1, 2)), unit);
        assertThat(DEFAULTS.find(PointSet.of(rows)).best().location())
                .containsExactly(filled(d, 10 * unit), within(0.5 * unit));
    }

    @Test
    void aRepeatedNumberIsTheMode() {
        assertThat(DEFAULTS.find(line(1, 1, 1, 1, 2)).best().location()[0]).isCloseTo(1, within(0.01));
    }

    @Test
    void aWildRowDoesNotMeltTheOthers() {
        double[][] rows =
                shuffled(blob(200, new double[1], 1, 1), blob(300, filled(1, 10), 1, 2), new double[][] {{1e9}});
        assertThat(DEFAULTS.find(PointSet.of(rows)).best().location()[0]).isCloseTo(10, within(0.5));
    }

    @Test
    void repeatedDrawsDoNotBecomeModesOfTheirOwn() {
        double[][] rows = repeated(normal(300, 50, 1), filled(300, 8));
        assertThat(distance(DEFAULTS.find(PointSet.of(rows)).best().location(), new double[50]))
                .isLessThan(2);
    }

    @ParameterizedTest
    @MethodSource("io.kdemode.engine.ModeFinderTest#kernels")
    void scalesWithTheRowsAndIsNeverZero(String kernel) {
        double[][] rows = normal(300, 20, 1);
        double plain = bandwidth(kernel, PointSet.of(rows));
        for (double unit : new double[] {1e-30, 7, 1e30}) {
            assertThat(bandwidth(kernel, PointSet.of(times(rows, unit))))
                    .isCloseTo(plain * unit, withinPercentage(1e-7));
        }
        assertThat(bandwidth(kernel, line(0))).isPositive();
        assertThat(bandwidth(kernel, line(0.1, 0.1, 0.1))).isEqualTo(0.1);
    }

    @Test
    void theReferenceRuleIsTheNormalReferenceInOneDimension() {
        double[][] rows = normal(2000, 1, 1);
        double mean = Stream.of(rows).mapToDouble(row -> row[0]).average().orElseThrow();
        double variance = Stream.of(rows)
                .mapToDouble(row -> Math.pow(row[0] - mean, 2))
                .average()
                .orElseThrow();
        assertThat(bandwidth(BandwidthRule.REFERENCE, PointSet.of(rows)))
                .isCloseTo(Math.sqrt(2 * variance) * Math.pow(2000, -1.0 / 7), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "cauchy", "biweight"})
    void theReferenceRuleGivesTheMedianRowFiveNeighboursInHighDimensions(String kernel) {
        double[][] rows = normal(101, 60, 1);
        try (DensityEstimate estimate = ModeFinder.builder()
                .kernel(kernel)
                .bandwidthRule(BandwidthRule.REFERENCE)
                .build()
                .fit(PointSet.of(rows))) {
            double[] values = Stream.of(rows)
                    .mapToDouble(row -> plainValue(rows, estimate.fit(), row))
                    .sorted()
                    .toArray();
            assertThat(values[50]).isCloseTo(6, withinPercentage(3));
        }
    }

    @Test
    void ignoresConstantColumnsAndTheUnitOfSmallWeights() {
        double[][] rows = normal(500, 2, 1);
        double plain = bandwidth("gaussian", PointSet.of(rows));
        double[][] padded = Stream.of(rows)
                .map(row -> new double[] {row[0], 0.1, row[1], 1e9})
                .toArray(double[][]::new);
        assertThat(bandwidth("gaussian", PointSet.of(padded))).isCloseTo(plain, withinPercentage(1e-7));
        assertThat(bandwidth("gaussian", PointSet.of(rows).withWeights(filled(500, 0.002))))
                .isCloseTo(plain, withinPercentage(1e-7));
    }

    /** The expected values are √2 times the square root of scipy.stats.gaussian_kde's covariance. */
    @Test
    void scottAndSilvermanAreSciPys() {
        PointSet rows = line(1, 2, 4, 8, 16);
        assertThat(bandwidth(BandwidthRule.SCOTT, rows)).isCloseTo(6.25161848880, within(1e-9));
        assertThat(bandwidth(BandwidthRule.SILVERMAN, rows)).isCloseTo(6.62186334848, within(1e-9));
        assertThat(bandwidth(BandwidthRule.SCOTT, rows.withWeights(new double[] {0.1, 0.2, 0.3, 0.2, 0.2})))
                .isCloseTo(6.19759806043, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 700", "3, 700", "2, 9000", "30, 3000"})
    void dependsOnNeitherTheOrderOfTheRowsNorTheSeedNorTheUnit(int d, int n) {
        double[][] rows = Samples.join(blob(n / 2, new double[d], 1, 1), blob(n / 2, filled(d, 9), 0.5, 2));
        double plain = bandwidth("gaussian", PointSet.of(rows));
        assertThat(bandwidth(ModeFinder.builder().seed(5).threads(1), PointSet.of(shuffled(rows))))
                .isCloseTo(plain, withinPercentage(1e-7));
        assertThat(bandwidth("gaussian", PointSet.of(times(rows, 0.37))))
                .isCloseTo(0.37 * plain, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"2, 400, 0", "2, 5000, 0", "1, 3000, 0.25", "2, 3000, 0.5"})
    void countsGiveWhatRepeatedRowsGive(int d, int n, double step) {
        double[][] rows = rounded(shuffled(blob(n / 2, new double[d], 1, 1), blob(n / 2, filled(d, 9), 1, 2)), step);
        double[] counts = new Random(3).ints(n, 0, 6).asDoubleStream().toArray();
        assertThat(bandwidth("gaussian", PointSet.of(rows).withWeights(counts)))
                .isCloseTo(
                        bandwidth("gaussian", PointSet.of(shuffled(repeated(rows, counts)))), withinPercentage(1e-7));
    }

    @Test
    void importanceWeightsCountByTheirEffectiveSampleSize() {
        double[][] heavy = shuffled(blob(150, new double[2], 1, 1), blob(150, filled(2, 30), 1, 2));
        PointSet rows = PointSet.of(Samples.join(heavy, blob(20_000, filled(2, 15), 10, 3)));
        double[] weights = filled(rows.size(), 1e-9);
        Arrays.fill(weights, 0, heavy.length, 7.5);
        double weighted = bandwidth("gaussian", rows.withWeights(weights));
        assertThat(weighted).isCloseTo(bandwidth("gaussian", PointSet.of(heavy)), withinPercentage(25));
        assertThat(bandwidth("gaussian", rows.withWeights(times(new double[][] {weights}, 1e-6)[0])))
                .isCloseTo(weighted, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @MethodSource("io.kdemode.engine.ModeFinderTest#kernels")
    void aFarClusterDoesNotBlurTwoNearOnes(String kernel) {
        double[][] rows = shuffled(
                blob(200, new double[2], 1, 1), blob(130, new double[] {8, 0}, 1, 2), blob(100, filled(2, 500), 1, 3));
        ModeFinder finder = ModeFinder.builder().kernel(kernel).build();
        assertThat(finder.find(PointSet.of(rows)).best().location()).containsExactly(new double[2], within(0.8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void theModeOfLogNormalRowsIsNotDrawnIntoTheirTail(double step) {
        double[][] rows = Stream.of(normal(3000, 1, 1))
                .map(row -> new double[] {Math.exp(row[0])})
                .toArray(double[][]::new);
        assertThat(DEFAULTS.find(PointSet.of(rounded(rows, step))).best().location()[0])
                .isCloseTo(Math.exp(-1), within(0.12));
    }

    @Test
    void roundedNormalRowsHaveOneSmoothPeak() {
        PointSet heights = PointSet.of(rounded(blob(1500, filled(1, 170), 9, 1), 1));
        assertThat(bandwidth("gaussian", heights)).isBetween(3.0, 5.0);
    }

    @Test
    void columnsThatAreDiscreteOrFollowFromOthersDoNotShrinkIt() {
        double[][] rows = normal(2000, 1, 1);
        double plain = bandwidth("gaussian", PointSet.of(rows));
        Random random = new Random(2);
        double[][] extended = Stream.of(rows)
                .map(row -> new double[] {0.6 * row[0], 0.8 * row[0], random.nextInt(2)})
                .toArray(double[][]::new);
        assertThat(bandwidth("gaussian", PointSet.of(extended))).isBetween(0.5 * plain, 2 * plain);
    }

    @Test
    void aSamplerThatSticksOnceDoesNotMakeThatDrawTheMode() {
        double[][] rows = Samples.join(normal(800, 2, 1), new double[][] {{1.5, 1.5}});
        double[] counts = new Random(2).ints(rows.length, 1, 4).asDoubleStream().toArray();
        counts[800] = 40;
        assertThat(DEFAULTS.find(PointSet.of(repeated(rows, counts))).best().location())
                .containsExactly(new double[2], within(0.5));
    }

    @Test
    void aValueThatAThirdOfTheRowsShareIsTheMode() {
        double[][] rows = shuffled(blob(1000, filled(1, 3), 1, 1), new double[500][1]);
        assertThat(DEFAULTS.find(PointSet.of(rows)).best().location()[0]).isCloseTo(0, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 10})
    void oneFarValueInOneColumnChangesLittle(int d) {
        double[][] rows = shuffled(blob(200, new double[d], 1, 1), blob(150, filled(d, 6), 1, 2));
        double plain = bandwidth("gaussian", PointSet.of(rows));
        rows[0][0] = 9_999_999;
        assertThat(bandwidth("gaussian", PointSet.of(rows))).isCloseTo(plain, withinPercentage(25));
    }

    @ParameterizedTest
    @ValueSource(doubles = {200, 1e6, 1e200})
    void largeWholeWeightsOnManyDistinctRowsDoNotMakeEachAPeak(double weight) {
        PointSet rows = PointSet.of(normal(200, 2, 1));
        assertThat(bandwidth("gaussian", rows.withWeights(filled(200, weight))))
                .isCloseTo(bandwidth("gaussian", rows), withinPercentage(1e-7));
    }

    private static double[][] rounded(double[][] rows, double step) {
        return Stream.of(rows)
                .map(row -> Arrays.stream(row)
                        .map(x -> step == 0 ? x : Math.rint(x / step) * step)
                        .toArray())
                .toArray(double[][]::new);
    }
}
