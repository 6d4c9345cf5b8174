package io.kdemode.engine;

import static io.kdemode.engine.Samples.KERNELS;
import static io.kdemode.engine.Samples.blob;
import static io.kdemode.engine.Samples.distance;
import static io.kdemode.engine.Samples.filled;
import static io.kdemode.engine.Samples.normal;
import static io.kdemode.engine.Samples.plainValue;
import static io.kdemode.engine.Samples.repeated;
import static io.kdemode.engine.Samples.shuffled;
import static io.kdemode.engine.Samples.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.PointSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test hides a mode where some simpler search would miss it. */
class PlantedModeTest {
    private static Mode find(ModeFinder.Builder builder, double[][] rows) {
        ModeResult result = builder.build().find(PointSet.of(rows));
        Mode best = result.best();
        assertThat(best.value()).isCloseTo(plainValue(rows, result.fit(), best.location()), withinPercentage(1e-7));
        assertThat(best.isConverged()).isTrue();
        return best;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void findsAKnotAmongDiffuseRows(int seed) {
        double[] centre = normal(1, 100, 10 + seed)[0];
        double[][] rows = shuffled(normal(30_000, 100, seed), blob(30, centre, 0.1, 20 + seed));
        Mode best = find(ModeFinder.builder().bandwidth(2.5).seed(seed), rows);
        assertThat(best.value()).isGreaterThan(24);
        assertThat(distance(best.location(), centre)).isLessThan(0.4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void findsAnEmptyHollowWhoseRowsScoreLessThanADecoyPair(int seed) {
        int d = 200;
        double[][] diffuse = normal(6000, d, seed);
        double[] centre = normal(1, d, 10 + seed)[0];
        double[][] shell = blob(60, centre, Math.sqrt(2.5 / d), 20 + seed);
        double[][] rows = shuffled(diffuse, shell, new double[][] {diffuse[0]});
        ModeResult result = ModeFinder.builder().bandwidth(1).seed(seed).build().find(PointSet.of(rows));
        for (double[] row : shell) {
            assertThat(plainValue(rows, result.fit(), row)).isLessThan(2);
        }
        assertThat(result.best().value())
                .isGreaterThanOrEqualTo(plainValue(rows, result.fit(), centre))
                .isGreaterThan(4);
        assertThat(result.best().nearest().get(0).distance()).isGreaterThan(1);
    }

    @ParameterizedTest
    @CsvSource({"0.25, 3", "0.5, 3", "0.25, 150", "0.5, 150"})
    void findsAModeExactlyOnARow(double alpha, int d) {
        double[] row = normal(1, d, 1)[0];
        double[][] rows = shuffled(
                times(normal(500, d, 2), 100), blob(6, row, 0.5 / Math.sqrt(d), 3), new double[][] {row, row, row, row
                });
        Mode best = find(
                ModeFinder.builder()
                        .kernel("generalized-gaussian:alpha=" + alpha)
                        .bandwidth(1),
                rows);
        assertThat(best.location()).containsExactly(row);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 150})
    void findsTheHeaviestOfClumpsABillionBandwidthsApart(int d) {
        double spread = 0.3 / Math.sqrt(d);
        double[] heaviest = filled(d, 1e12 + 1e9);
        double[][] rows = shuffled(
                blob(200, filled(d, 1e12), spread, 1),
                blob(240, heaviest, spread, 2),
                blob(200, filled(d, 1e12 + 3e9), spread, 3));
        Mode best = find(ModeFinder.builder().bandwidth(1), rows);
        assertThat(distance(best.location(), heaviest)).isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 300", "50, 2", "50, 300"})
    void findsTheOnlyRow(int copies, int d) {
        double[] row = normal(1, d, 1)[0];
        for (String kernel : KERNELS) {
            ModeResult result = ModeFinder.builder()
                    .kernel(kernel)
                    .top(3)
                    .build()
                    .find(PointSet.of(repeated(new double[][] {row}, new double[] {copies})));
            assertThat(result.modes()).as(kernel).hasSize(1);
            assertThat(result.best().location()).as(kernel).containsExactly(row, within(1e-12));
            assertThat(result.best().value()).as(kernel).isCloseTo(copies, within(1e-9));
        }
    }

    @Test
    void findsAModeWithMoreColumnsThanRows() {
        double[] centre = normal(1, 3000, 1)[0];
        double[][] rows = shuffled(normal(15, 3000, 2), blob(5, centre, 0.1, 3));
        Mode best = find(ModeFinder.builder().bandwidth(15), rows);
        assertThat(best.value()).isGreaterThan(4.4);
        assertThat(distance(best.location(), centre)).isLessThan(3);
    }
}
