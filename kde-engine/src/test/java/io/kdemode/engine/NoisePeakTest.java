package io.kdemode.engine;

import static io.kdemode.engine.Samples.blob;
import static io.kdemode.engine.Samples.filled;
import static io.kdemode.engine.Samples.join;
import static io.kdemode.engine.Samples.line;
import static io.kdemode.engine.Samples.normal;
import static io.kdemode.engine.Samples.repeated;
import static io.kdemode.engine.Samples.squaredDistance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.PointSet;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoisePeakTest {
    private static final ModeFinder DEFAULTS = ModeFinder.builder().build();

    private static List<Integer> sizes(double[][]... parts) {
        Clustering clustering = DEFAULTS.cluster(PointSet.of(join(parts)));
        return IntStream.range(0, clustering.modes().size())
                .mapToObj(clustering::size)
                .toList();
    }

    private static List<Mode> top(PointSet points) {
        return ModeFinder.builder().bandwidth(1).top(10).build().find(points).modes();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void effectiveRowsAreTheSquaredValueOverItsVariance(boolean areCounts) {
        double[][] rows = normal(500, 3, 1);
        double[] weights = new Random(2)
                .ints(500, 0, 6)
                .mapToDouble(u -> areCounts ? u : 0.37 * u)
                .toArray();
        Mode mode = ModeFinder.builder()
                .bandwidth(1)
                .build()
                .find(PointSet.of(rows).withWeights(weights))
                .best();
        double variance = 0;
        for (int j = 0; j < rows.length; j++) {
            variance += weights[j]
                    * (areCounts ? 1 : weights[j])
                    * Math.exp(-2 * squaredDistance(rows[j], mode.location()));
        }
        assertThat(mode.effectiveRows()).isCloseTo(mode.value() * mode.value() / variance, withinPercentage(1e-8));
    }

    @Test
    void aShallowValleyCountsOnceThereAreEnoughRows() {
        // Each row adds 1.02 to its own peak and 0.37 to the saddle, so u copies of both stand 0.39 √u errors above it.
        assertThat(top(line(-1, 1).withWeights(30, 30)))
                .extracting(Mode::isWithinNoise)
                .containsExactly(false, true);
        assertThat(top(line(-1, 1).withWeights(60, 60)))
                .extracting(Mode::isWithinNoise)
                .containsExactly(false, false);
        assertThat(top(line(-1, 1).withWeights(60.5, 60.5)))
                .extracting(Mode::isWithinNoise)
                .containsExactly(false, true);
    }

    @Test
    void countsGiveWhatRepeatedRowsGiveAndOtherWeightsHaveNoUnit() {
        double[][] rows = {{0, 0}, {0.3, 0}, {6, 0}, {0, 4}, {90, 0}, {0, 300}};
        double[] counts = {50, 40, 20, 2, 4, 1};
        List<Mode> counted = top(PointSet.of(rows).withWeights(counts));
        assertThat(counted).extracting(Mode::isWithinNoise).containsExactly(false, false, false, true, true);
        assertSameEvidence(counted, top(PointSet.of(repeated(rows, counts))));

        double[][] many = join(normal(300, 2, 1), blob(100, filled(2, 6), 1, 2), blob(1, filled(2, 20), 1, 3));
        double[] weights = new Random(4).doubles(many.length, 0.5, 2).toArray();
        List<Mode> weighted = top(PointSet.of(many).withWeights(weights));
        assertThat(weighted.stream().filter(mode -> !mode.isWithinNoise())).hasSize(2);
        for (double unit : new double[] {0x1p-30, 0x1p20}) {
            assertSameEvidence(
                    weighted,
                    top(PointSet.of(many)
                            .withWeights(
                                    Arrays.stream(weights).map(u -> u * unit).toArray())));
        }
    }

    private static void assertSameEvidence(List<Mode> actual, List<Mode> expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.size(); i++) {
            assertThat(actual.get(i).effectiveRows())
                    .isCloseTo(expected.get(i).effectiveRows(), withinPercentage(0.01));
            assertThat(actual.get(i).isWithinNoise()).isEqualTo(expected.get(i).isWithinNoise());
        }
    }

    @Test
    void aBumpStaysAClusterOnlyUnderABandwidthThatWasGiven() {
        double[][] rows =
                join(blob(300, filled(2, 0), 1, 1), blob(200, filled(2, 12), 1, 2), new double[][] {{18, 12}});
        Clustering automatic = DEFAULTS.cluster(PointSet.of(rows));
        assertThat(automatic.modes()).extracting(Mode::isWithinNoise).containsExactly(false, false);
        assertThat(automatic.cluster(500)).isEqualTo(automatic.cluster(300));

        Clustering given = ModeFinder.builder()
                .bandwidth(automatic.fit().bandwidth())
                .build()
                .cluster(PointSet.of(rows));
        assertThat(given.size(given.cluster(500))).isEqualTo(1);
        assertThat(given.modes().get(given.cluster(500)).isWithinNoise()).isTrue();
        assertThat(given.modes().stream().filter(mode -> !mode.isWithinNoise())).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 10, 50})
    void oneNormalCloudIsOneCluster(int d) {
        for (int n : new int[] {30, 31, 100, 500}) {
            assertThat(sizes(normal(n, d, n + d))).containsExactly(n);
        }
    }

    @Test
    @Tag("vector-only")
    void soIsALargeOne() {
        assertThat(sizes(normal(40_000, 2, 1))).containsExactly(40_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aCauchyCloudIsOneCluster(int d) {
        Random random = new Random(d);
        double[][] rows = normal(600, d, 7);
        for (double[] row : rows) {
            double divisor = random.nextGaussian();
            Arrays.setAll(row, k -> row[k] / divisor);
        }
        assertThat(sizes(rows)).containsExactly(600);
    }

    @Test
    void aKnotInTheTailIsNoCluster() {
        assertThat(sizes(normal(1000, 1, 1), new double[][] {{5}, {5.05}, {5.1}}))
                .containsExactly(1003);
    }

    @Test
    void sixteenBlobsOnAGridAreSixteenClusters() {
        assertThat(sizes(IntStream.range(0, 16)
                        .mapToObj(i -> blob(50, new double[] {10 * (i / 4), 10 * (i % 4)}, 1, i))
                        .toArray(double[][][]::new)))
                .hasSize(16)
                .containsOnly(50);
    }

    @Test
    void nearAndFarBlobsAreAllToldApart() {
        assertThat(sizes(
                        blob(200, filled(2, 0), 1, 1),
                        blob(150, filled(2, 6), 1, 2),
                        blob(100, filled(2, 1000), 1, 3),
                        blob(50, filled(2, 1006), 1, 4)))
                .containsExactlyInAnyOrder(200, 150, 100, 50);
    }

    @Test
    void aWideBlobOfLoneRowsIsOneClusterBesideATightOne() {
        assertThat(sizes(blob(300, filled(2, 0), 0.1, 1), blob(200, filled(2, 25), 3, 2)))
                .containsExactly(300, 200);
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 0.1", "1, 8, 1", "2, 3, 0.2", "2, 6, 1", "10, 5, 1"})
    void aSmallGroupThatIsClearlyApartStaysACluster(int d, int size, double deviation) {
        assertThat(sizes(normal(400, d, 1), blob(size, filled(d, 20), deviation, 2)))
                .containsExactly(400, size);
    }

    @Test
    @Tag("vector-only")
    void manyLoneRowsJoinTheirBlobsWithoutClimbingAllRows() {
        double[][] rows = join(blob(6000, filled(30, 0), 0.3, 1), blob(5000, filled(30, 10), 1, 2));
        Clustering clustering = DEFAULTS.cluster(PointSet.of(join(rows, blob(9000, filled(30, -10), 0.3, 3))));
        assertThat(clustering.approximation().orElseThrow()).contains("lone rows");
        assertThat(IntStream.range(0, clustering.modes().size()).map(clustering::size))
                .containsExactly(9000, 6000, 5000);
        assertThat(clustering.modes()).allMatch(Mode::isConverged);
    }
}
