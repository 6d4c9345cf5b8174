package io.kdemode.engine;

import static io.kdemode.engine.Samples.blob;
import static io.kdemode.engine.Samples.distance;
import static io.kdemode.engine.Samples.filled;
import static io.kdemode.engine.Samples.join;
import static io.kdemode.engine.Samples.line;
import static io.kdemode.engine.Samples.normal;
import static io.kdemode.engine.Samples.plainValue;
import static io.kdemode.engine.Samples.shuffled;
import static io.kdemode.engine.Samples.squaredDistance;
import static io.kdemode.engine.Samples.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.PointSet;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterTest {
    private static int[] labels(Clustering clustering) {
        return IntStream.range(0, (int) clustering.fit().size())
                .map(clustering::cluster)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"gaussian, 2, 1.5", "epanechnikov, 2, 2.5", "tricube, 2, 3", "box, 2, 3", "logistic, 100, 2"})
    void separatedBlobsAreClusters(String kernel, int d, double bandwidth) {
        double[][] rows =
                join(blob(60, filled(d, 0), 0.4, 1), blob(150, filled(d, 10), 0.4, 2), blob(1, filled(d, 20), 0.4, 3));
        Clustering clustering =
                ModeFinder.builder().kernel(kernel).bandwidth(bandwidth).build().cluster(PointSet.of(rows));
        assertThat(labels(clustering))
                .isEqualTo(IntStream.range(0, 211)
                        .map(row -> row < 60 ? 1 : row < 210 ? 0 : 2)
                        .toArray());
        assertThat(IntStream.range(0, 3).map(clustering::size)).containsExactly(150, 60, 1);
        assertThat(clustering.approximation().isPresent()).isEqualTo(kernel.equals("box"));
        for (Mode mode : clustering.modes()) {
            assertThat(mode.value())
                    .isCloseTo(plainValue(rows, clustering.fit(), mode.location()), withinPercentage(1e-7));
        }
    }

    @Test
    void rowsGoWherePlainMeanShiftTakesThem() {
        double[][] rows = normal(200, 2, 1);
        Clustering clustering = ModeFinder.builder().bandwidth(0.35).build().cluster(PointSet.of(rows));
        assertThat(clustering.modes()).hasSizeGreaterThan(8);
        long agreeing = IntStream.range(0, rows.length)
                .filter(i -> distance(
                                meanShift(rows, rows[i], 0.35),
                                clustering.modes().get(clustering.cluster(i)).location())
                        < 0.01)
                .count();
        assertThat(agreeing).isGreaterThanOrEqualTo(196);
    }

    private static double[] meanShift(double[][] rows, double[] start, double bandwidth) {
        double[] point = start;
        while (true) {
            double[] sums = new double[3];
            for (double[] row : rows) {
                double pull = Math.exp(-squaredDistance(row, point) / (bandwidth * bandwidth));
                sums[0] += pull * row[0];
                sums[1] += pull * row[1];
                sums[2] += pull;
            }
            double[] next = {sums[0] / sums[2], sums[1] / sums[2]};
            if (distance(next, point) < 1e-6) {
                return next;
            }
            point = next;
        }
    }

    @Test
    void aRowInAPitOrOutOfReachStillJoinsAPeak() {
        PointSet points = line(-1.2, 0, 1.2, 50).withWeights(10, 0.01, 10, 0);
        for (String kernel : List.of("gaussian", "biweight")) {
            Clustering clustering =
                    ModeFinder.builder().kernel(kernel).bandwidth(1.25).build().cluster(points);
            assertThat(clustering.modes()).as(kernel).hasSize(2);
            assertThat(clustering.cluster(3)).isEqualTo(clustering.cluster(2));
            assertThat(clustering.weight(0) + clustering.weight(1)).isCloseTo(20.01, within(1e-12));
        }
    }

    @Test
    @Tag("vector-only")
    void manyRowsAreApproximatedWithoutLosingASmallCluster() {
        double[][] rows =
                join(blob(12_000, filled(2, 0), 1, 1), blob(8000, filled(2, 12), 1, 2), blob(1, filled(2, 50), 1, 3));
        Clustering clustering = ModeFinder.builder().bandwidth(2).build().cluster(PointSet.of(rows));
        assertThat(labels(clustering))
                .isEqualTo(IntStream.range(0, rows.length)
                        .map(row -> row < 12_000 ? 0 : row < 20_000 ? 1 : 2)
                        .toArray());
        assertThat(clustering.approximation().orElseThrow())
                .contains("of the 20001 rows climbed")
                .containsPattern("right for (\\d+) of \\1 ");
    }

    private static double[][] separateBlobs(int count, int size, int d, double spacing) {
        double[][] centres = d > 2 ? times(normal(count, d, 0), spacing / Math.sqrt(d)) : new double[count][];
        if (d == 2) {
            Arrays.setAll(centres, c -> new double[] {spacing * (c / 40), spacing * (c % 40)});
        }
        return join(IntStream.range(0, count)
                .mapToObj(c -> blob(size, centres[c], 0.5 / Math.sqrt(d), c + 1))
                .toArray(double[][][]::new));
    }

    @ParameterizedTest
    @Tag("vector-only")
    @CsvSource({"gaussian, 1, 1500, 8, 50", "gaussian, 1, 2000, 9, 2", "tricube, 2.5, 400, 40, 2"})
    void everyClusterIsFoundHoweverManyThereAre(String kernel, double bandwidth, int count, int size, int d) {
        double[][] rows = separateBlobs(count, size, d, 7);
        Clustering clustering =
                ModeFinder.builder().kernel(kernel).bandwidth(bandwidth).build().cluster(PointSet.of(rows));
        assertThat(clustering.approximation()).isPresent();
        assertThat(clustering.modes()).hasSize(count);
        int[] labels = labels(clustering);
        assertThat(IntStream.range(0, rows.length).filter(row -> labels[row] != labels[row / size * size]))
                .isEmpty();
        for (int cluster = 0; cluster < count; cluster += 97) {
            Mode mode = clustering.modes().get(cluster);
            assertThat(mode.value())
                    .isCloseTo(plainValue(rows, clustering.fit(), mode.location()), withinPercentage(1e-7));
            assertThat(labels[(int) mode.nearest().get(0).row()]).isEqualTo(cluster);
        }
    }

    @Test
    @Tag("vector-only")
    void rowsThatFollowOthersGoWherePlainMeanShiftTakesThemOnAnyThreads() {
        double[][] rows = shuffled(blob(9000, filled(2, 0), 1, 1), blob(7000, filled(2, 2.5), 1, 2));
        ModeFinder.Builder builder = ModeFinder.builder().bandwidth(0.7);
        Clustering clustering = builder.threads(1).build().cluster(PointSet.of(rows));
        assertThat(clustering.approximation()).isPresent();
        assertThat(IntStream.range(0, 60)
                        .filter(i -> distance(
                                        meanShift(rows, rows[i], 0.7),
                                        clustering
                                                .modes()
                                                .get(clustering.cluster(i))
                                                .location())
                                > 0.01))
                .hasSizeLessThanOrEqualTo(2);
        Clustering again = builder.threads(3).build().cluster(PointSet.of(rows));
        assertThat(labels(again)).isEqualTo(labels(clustering));
        assertThat(again.modes().toString()).isEqualTo(clustering.modes().toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2, 1.5, 3, 20})
    void aLevelRingIsOneCluster(double radius) {
        double[][] rows = new double[400][];
        // Rounding leaves ripples along the ring, as a text file would.
        Arrays.setAll(rows, i -> new double[] {
            Math.rint(1e3 * radius * Math.cos(i * Math.PI / 200)) / 1e3,
            Math.rint(1e3 * radius * Math.sin(i * Math.PI / 200)) / 1e3
        });
        assertThat(ModeFinder.builder()
                        .bandwidth(1)
                        .build()
                        .cluster(PointSet.of(rows))
                        .modes())
                .hasSize(1);
    }

    @Test
    void aTimeLimitLeavesEveryRowLabelledAndSaysSo() {
        double[][] rows = join(blob(600, filled(2, 0), 1, 1), blob(400, filled(2, 12), 1, 2));
        Clustering clustering = ModeFinder.builder()
                .bandwidth(2)
                .timeLimit(Duration.ofNanos(1))
                .build()
                .cluster(PointSet.of(rows));
        assertThat(clustering.size(0)).isEqualTo(600);
        assertThat(clustering.approximation().orElseThrow()).contains("of the 1000 rows climbed", "Time ran out");
    }
}
