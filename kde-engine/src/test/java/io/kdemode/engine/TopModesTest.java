package io.kdemode.engine;

import static io.kdemode.engine.Samples.blob;
import static io.kdemode.engine.Samples.digits;
import static io.kdemode.engine.Samples.distance;
import static io.kdemode.engine.Samples.filled;
import static io.kdemode.engine.Samples.line;
import static io.kdemode.engine.Samples.shuffled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopModesTest {
    private static List<Mode> fromStarts(PointSet points, double[]... starts) {
        Solver fixed = context -> Solution.of(List.of(starts));
        return ModeFinder.builder()
                .bandwidth(1)
                .sketch("none")
                .solver(fixed)
                .top(10)
                .build()
                .find(points)
                .modes();
    }

    @ParameterizedTest
    @CsvSource({"gaussian, 2, 1.5", "epanechnikov, 2, 2.5", "tricube, 2, 3", "box, 2, 3", "gaussian, 150, 6"})
    void listsEachBlobOnceInOrderOfWeight(String kernel, int d, double bandwidth) {
        double[][] rows = shuffled(
                blob(100, filled(d, 0), 0.4, 1), blob(300, filled(d, 10), 0.4, 2), blob(30, filled(d, 20), 0.4, 3));
        List<Mode> modes = ModeFinder.builder()
                .kernel(kernel)
                .bandwidth(bandwidth)
                .top(8)
                .build()
                .find(PointSet.of(rows))
                .modes();
        assertThat(modes)
                .extracting(mode -> Math.round(mode.location()[0] / 10))
                .containsExactly(1L, 0L, 2L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 300})
    void aSaddleIsNotListed(int d) {
        double[][] rows = new double[5][d];
        double[] places = {-0.8, 0.8, 50, 50, 50};
        IntStream.range(0, rows.length).forEach(i -> rows[i][0] = places[i]);
        List<Mode> modes = fromStarts(PointSet.of(rows), rows[2], new double[d]);
        // The peaks solve x = 0.8 tanh(1.6 x).
        assertThat(modes).hasSizeBetween(2, 3);
        assertThat(modes.subList(1, modes.size()))
                .allSatisfy(mode -> assertThat(Math.abs(mode.location()[0])).isCloseTo(0.5886, within(1e-3)));
    }

    @Test
    void peaksWithAShallowValleyStayApartAndAFlatTopIsOnePeak() {
        ModeFinder finder = ModeFinder.builder().bandwidth(1).top(5).build();
        assertThat(finder.find(line(-0.75, 0.75)).modes()).hasSize(2);
        assertThat(finder.find(line(-Math.sqrt(0.5), Math.sqrt(0.5))).modes()).hasSize(1);
        assertThat(finder.find(line(IntStream.range(0, 100)
                                .mapToDouble(i -> i / 8.0)
                                .toArray()))
                        .modes())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void tiesGoByTheirCoordinates(int seed) {
        double[][] corners = {{3, 0}, {0, 3}, {3, 3}, {0, 0}};
        Collections.shuffle(Arrays.asList(corners), new Random(seed));
        ModeFinder.Builder builder = ModeFinder.builder().bandwidth(1).seed(seed);
        assertThat(builder.build().find(PointSet.of(corners)).best().location())
                .containsExactly(new double[2], within(0.01));
        List<Mode> modes = builder.top(6).build().find(PointSet.of(corners)).modes();
        assertThat(modes)
                .extracting(mode -> Math.round(mode.location()[0]) + " " + Math.round(mode.location()[1]))
                .containsExactly("0 0", "0 3", "3 0", "3 3");
        assertThat(modes).extracting(Mode::value).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void findsTheLowHillsThatClimbingFromEveryRowFinds(int seed) throws IOException {
        ModeFinder finder = ModeFinder.builder()
                .bandwidthRule(BandwidthRule.REFERENCE)
                .top(10)
                .seed(seed)
                .build();

        assertThat(finder.find(digits()).modes().stream()
                        .mapToDouble(Mode::value)
                        .toArray())
                .containsExactly(
                        new double[] {43.73, 30.25, 28.08, 24.41, 19.3, 18.59, 18.57, 10.56, 7.56}, within(0.01));
    }

    @Test
    void theDigitsHaveSeveralKindsOfPeak() throws IOException {
        PointSet digits = digits();
        List<Mode> modes = ModeFinder.builder().top(10).build().find(digits).modes();
        assertThat(modes.stream()
                        .map(mode -> mode.nearest().get(0).label().orElseThrow())
                        .distinct())
                .hasSizeGreaterThanOrEqualTo(5);
        for (Mode mode : modes) {
            List<Long> nearest = LongStream.range(0, digits.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> distance(digits.row(row.intValue()), mode.location())))
                    .limit(3)
                    .toList();
            assertThat(mode.nearest()).extracting(Neighbour::row).isEqualTo(nearest);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void aLogDensityDoesNotOverflow(double bandwidth) {
        int d = 5000;
        Mode mode = ModeFinder.builder()
                .bandwidth(bandwidth)
                .build()
                .find(PointSet.of(new double[1][d]))
                .best();
        assertThat(mode.logDensity().orElseThrow())
                .isCloseTo(-d * Math.log(Math.sqrt(Math.PI) * bandwidth), within(1e-8));
    }
}
