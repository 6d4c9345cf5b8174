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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutomaticBandwidthTest {
    private static final ModeFinder DEFAULTS = ModeFinder.builder().build();

    private static double bandwidth(String kernel, PointSet points) {
        try (DensityEstimate estimate =
                ModeFinder.builder().kernel(kernel).build().fit(points)) {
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
    void isTheNormalReferenceInOneDimension() {
        double[][] rows = normal(2000, 1, 1);
        double mean = Stream.of(rows).mapToDouble(row -> row[0]).average().orElseThrow();
        double variance = Stream.of(rows)
                .mapToDouble(row -> Math.pow(row[0] - mean, 2))
                .average()
                .orElseThrow();
        assertThat(bandwidth("gaussian", PointSet.of(rows)))
                .isCloseTo(Math.sqrt(2 * variance) * Math.pow(2000, -1.0 / 7), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "cauchy", "biweight"})
    void givesTheMedianRowFiveRowsOfCompanyInHighDimensions(String kernel) {
        double[][] rows = normal(101, 60, 1);
        try (DensityEstimate estimate =
                ModeFinder.builder().kernel(kernel).build().fit(PointSet.of(rows))) {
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
}
