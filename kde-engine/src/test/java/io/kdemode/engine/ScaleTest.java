package io.kdemode.engine;

import static io.kdemode.engine.Samples.blob;
import static io.kdemode.engine.Samples.filled;
import static io.kdemode.engine.Samples.join;
import static io.kdemode.engine.Samples.normal;
import static io.kdemode.engine.Samples.shuffled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.PointSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScaleTest {
    private static final double[][] ROWS = shuffled(blob(200, new double[2], 1, 1), blob(100, filled(2, 6), 1, 2));

    private static PointSet mapped(UnaryOperator<double[]> map) {
        return PointSet.of(Stream.of(ROWS).map(map).toArray(double[][]::new));
    }

    private static void assertFollows(Scale scale, UnaryOperator<double[]> map, double determinant) {
        ModeFinder finder = ModeFinder.builder().scale(scale).bandwidth(0.5).build();
        Mode before = finder.find(PointSet.of(ROWS)).best();
        Mode after = finder.find(mapped(map)).best();
        double[] expected = map.apply(before.location());
        double[] shifted = map.apply(new double[] {before.location()[0] + 1e-4, before.location()[1] + 1e-4});
        for (int k = 0; k < expected.length; k++) {
            assertThat(after.location()[k]).isCloseTo(expected[k], within(Math.abs(shifted[k] - expected[k])));
        }
        assertThat(after.value()).isCloseTo(before.value(), withinPercentage(1e-6));
        assertThat(after.logDensity().orElseThrow())
                .isCloseTo(before.logDensity().orElseThrow() - Math.log(determinant), within(1e-7));
    }

    @ParameterizedTest
    @EnumSource(names = {"STANDARD", "ROBUST", "WHITEN"})
    void answersFollowAChangeOfUnits(Scale scale) {
        assertFollows(scale, row -> new double[] {1e6 * row[0] + 5e7, 1e-3 * row[1] - 2}, 1e3);
    }

    @ParameterizedTest
    @EnumSource(names = {"STANDARD", "ROBUST", "WHITEN"})
    void columnsTooSmallToSquareStillCount(Scale scale) {
        assertFollows(scale, row -> new double[] {row[0], 1e-200 * row[1]}, 1e-200);
        assertFollows(scale, row -> new double[] {1e-145 * row[0], 1e-161 * row[1]}, 1e-306);
    }

    @Test
    void whitenedAnswersFollowAnyLinearMap() {
        assertFollows(Scale.WHITEN, row -> new double[] {3 * row[0] + row[1], 40 * row[0] + 20 * row[1]}, 20);
    }

    @ParameterizedTest
    @EnumSource
    void constantAndCollinearColumnsAreKept(Scale scale) {
        Mode mode = ModeFinder.builder()
                .scale(scale)
                .build()
                .find(mapped(row -> new double[] {0.1, row[0], row[0] - 2 * row[1], row[1]}))
                .best();
        double[] at = mode.location();
        assertThat(at[0]).isCloseTo(0.1, within(1e-12));
        assertThat(at[2]).isCloseTo(at[1] - 2 * at[3], within(1e-5));
        assertThat(new double[] {at[1], at[3]}).containsExactly(new double[2], within(0.5));
        assertThat(mode.logDensity().orElseThrow()).isFinite();
    }

    @Test
    void whiteningDoesNotStretchTheRoundingOfACollinearColumn() {
        ModeFinder finder = ModeFinder.builder().scale(Scale.WHITEN).build();
        double value = finder.find(mapped(row -> new double[] {row[0], row[1], (float) (row[0] + row[1])}))
                .best()
                .value();
        assertThat(value).isCloseTo(finder.find(PointSet.of(ROWS)).best().value(), withinPercentage(1e-3));
    }

    @Test
    void whiteningWarnsWhenItLeavesNoStructure() {
        try (DensityEstimate estimate =
                ModeFinder.builder().scale(Scale.WHITEN).build().fit(PointSet.of(normal(10, 30, 1)))) {
            assertThat(estimate.warnings()).singleElement().asString().contains("equally far apart");
        }
    }

    @Test
    void theRobustScaleIsTheInterquartileRange() {
        double[][] rows = {{1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {6, 0}, {7, 0}, {8, 0}, {9, 0}, {1e12, 10}};
        try (DensityEstimate estimate =
                ModeFinder.builder().scale(Scale.ROBUST).build().fit(PointSet.of(rows))) {
            // The quartiles of the first column are 3 and 8. Those of the second are equal, and its deviation is 3.
            assertThat(estimate.toScaled(new double[] {10.5, 6}))
                    .containsExactly(new double[] {1.34898, 2}, within(1e-5));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aModeOnARowComesBackAsThatRow(Scale scale) {
        double[][] rows = join(ROWS, new double[][] {ROWS[7], ROWS[7], ROWS[7]});
        Mode mode = ModeFinder.builder()
                .kernel("generalized-gaussian:alpha=0.2")
                .bandwidth(1e-7)
                .scale(scale)
                .build()
                .find(PointSet.of(rows))
                .best();
        assertThat(mode.location()).containsExactly(ROWS[7]);
        assertThat(mode.value()).isGreaterThanOrEqualTo(4);
    }
}
