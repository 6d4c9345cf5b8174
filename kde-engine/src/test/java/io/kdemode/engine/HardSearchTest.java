package io.kdemode.engine;

import static io.kdemode.engine.Samples.blob;
import static io.kdemode.engine.Samples.distance;
import static io.kdemode.engine.Samples.normal;
import static io.kdemode.engine.Samples.plainValue;
import static io.kdemode.engine.Samples.shuffled;
import static io.kdemode.engine.Samples.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows with many hills, on which a fixed number of starts from the densest rows misses the highest. */
class HardSearchTest {
    /** Clusters whose centres and rows lie at given distances from the origin and from their centres. */
    private static final class Clusters {
        final List<double[][]> members = new ArrayList<>();
        final Random random;
        final int d;

        Clusters(int d, long seed) {
            this.d = d;
            random = new Random(seed);
        }

        Clusters add(int size, double centreDistance, double radius) {
            double[] direction = normal(1, d, random.nextLong())[0];
            double[] centre = VectorMath.times(centreDistance / VectorMath.length(direction), direction);
            members.add(blob(size, centre, radius / Math.sqrt(d), random.nextLong()));
            return this;
        }

        double[][] rows() {
            return shuffled(members.toArray(double[][][]::new));
        }

        double[] centroid(int cluster) {
            return VectorMath.mean(members.get(cluster));
        }

        /** Checks that the answer is as high as the centroid of every cluster. */
        ModeResult assertSolved(ModeFinder.Builder finder) {
            double[][] rows = rows();
            ModeResult result = finder.build().find(PointSet.of(rows));
            for (int cluster = 0; cluster < members.size(); cluster++) {
                assertThat(result.best().value())
                        .isGreaterThanOrEqualTo(0.999 * plainValue(rows, result.fit(), centroid(cluster)));
            }
            return result;
        }
    }

    /** The larger clusters are wider, so that the best is neither the largest nor the tightest. */
    private static Clusters varied(int d, long seed) {
        Clusters clusters = new Clusters(d, seed);
        for (int i = 0; i < 100; i++) {
            int size = (int) Math.ceil(Math.exp(3 + 0.8 * clusters.random.nextGaussian()));
            double square = Math.log(size / 6.0) * clusters.random.nextDouble(0.8, 1.2);
            clusters.add(size, 5, Math.sqrt(Math.max(0.05, square)));
        }
        return clusters;
    }

    private static ModeFinder.Builder finder(String kernel, double bandwidth) {
        return ModeFinder.builder().kernel(kernel).bandwidth(bandwidth);
    }

    @ParameterizedTest
    @CsvSource({"gaussian, 1, 40", "gaussian, 1, 150", "epanechnikov, 1.3, 150", "flat-top, 1.3, 60", "box, 1.3, 150"})
    void findsTheBestOfManyClustersOfVariedSizeAndWidth(String kernel, double bandwidth, int d) {
        varied(d, d).assertSolved(finder(kernel, bandwidth));
    }

    @ParameterizedTest
    @CsvSource({"gaussian, 0.405", "epanechnikov, 0.85"})
    void groupsOfNearCopiesDoNotHideABroadHill(String kernel, double bandwidth) {
        Clusters clusters = new Clusters(100, 1).add(400, 0.7, 0.72);
        for (int i = 0; i < 200; i++) {
            clusters.add(12, 1.5, 0.05);
        }
        ModeResult result = clusters.assertSolved(finder(kernel, bandwidth));
        assertThat(distance(result.best().location(), clusters.centroid(0))).isLessThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aBroadHillThatTheSketchRaisesDoesNotHideATightOne(int seed) {
        // The broad hill is about 3,000 e⁻⁶ = 8 high, and over three times that in a sketch of 16 dimensions.
        Clusters clusters = new Clusters(300, seed).add(11, 4, 0.1).add(3000, 0, Math.sqrt(6));
        ModeResult result = clusters.assertSolved(finder("gaussian", 1).sketchDimension(16));
        assertThat(distance(result.best().location(), clusters.centroid(0))).isLessThan(0.1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void listsHillsThatTheSketchMerges(int seed) {
        Clusters clusters = new Clusters(300, seed)
                .add(130, 2, 1.1)
                .add(110, 2, 1.1)
                .add(90, 2, 1.1)
                .add(4000, 0, Math.sqrt(4.5));
        List<Mode> modes = finder("gaussian", 1)
                .sketchDimension(16)
                .top(5)
                .build()
                .find(PointSet.of(clusters.rows()))
                .modes();
        for (int cluster = 0; cluster < 4; cluster++) {
            double[] centroid = clusters.centroid(cluster);
            assertThat(modes).anyMatch(mode -> distance(mode.location(), centroid) < 0.5);
        }
    }

    @Test
    void weightsWhoseTotalHasNoReciprocalGiveTheSameMode() {
        PointSet rows = PointSet.of(normal(3000, 2, 1));
        ModeFinder finder = finder("gaussian", 1).build();
        Mode tiny = finder.find(rows.withWeights(Samples.filled(3000, 1e-315))).best();
        assertThat(distance(tiny.location(), finder.find(rows).best().location()))
                .isLessThan(1e-3);
    }

    /** From 8,192 rows on, up to four columns have a spatial index. */
    @ParameterizedTest
    @CsvSource({
        "epanechnikov, 0.9, 1, 20000",
        "epanechnikov, 0.9, 2, 20000",
        "epanechnikov, 1, 3, 20000",
        "biweight, 1, 2, 20000",
        "flat-top, 1, 4, 20000",
        "epanechnikov, 1, 3, 5000",
        "flat-top, 1, 5, 20000",
        "box, 0.75, 5, 20000",
        "box, 0.9, 5, 20000"
    })
    void findsThePeakBetweenWholeNumbers(String kernel, double bandwidth, int d, int n) {
        assertAsHighAsEveryPointBetweenWholeNumbers(roundedBlob(n, d), kernel, bandwidth);
    }

    @Test
    void distantDistinctRowsDoNotHideTheRepeatedOnes() {
        double[][] rows = blob(100_000, Samples.filled(5, 100), 10, 1);
        System.arraycopy(roundedBlob(8000, 5), 0, rows, 0, 8000);
        assertAsHighAsEveryPointBetweenWholeNumbers(rows, "box", 0.9);
    }

    private static double[][] roundedBlob(int n, int d) {
        double[][] rows = blob(n, Samples.filled(d, 0.4), 1.2, d);
        for (double[] row : rows) {
            Arrays.setAll(row, k -> Math.rint(row[k]));
        }
        return rows;
    }

    private static void assertAsHighAsEveryPointBetweenWholeNumbers(double[][] rows, String kernel, double bandwidth) {
        int d = rows[0].length;
        ModeResult result =
                finder(kernel, bandwidth).proveSmallInputs(false).build().find(PointSet.of(rows));
        for (int halves = 0; halves < 1 << d; halves++) {
            int bits = halves;
            double[] between = new double[d];
            Arrays.setAll(between, k -> 0.5 * (bits >> k & 1));
            assertThat(result.best().value()).isGreaterThanOrEqualTo(0.999 * plainValue(rows, result.fit(), between));
        }
    }

    @ParameterizedTest
    @CsvSource({"flat-top, 11", "box, 9.2"})
    void findsThePeakBetweenTwoLoneRows(String kernel, double bandwidth) {
        double[][] rows = normal(60, 200, 7);
        ModeResult result = finder(kernel, bandwidth).build().find(PointSet.of(rows));
        double best = 0;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                best = Math.max(best, plainValue(rows, result.fit(), VectorMath.between(rows[i], rows[j], 0.5)));
            }
        }
        assertThat(best).isGreaterThan(1.1);
        assertThat(result.best().value()).isGreaterThanOrEqualTo(best * (1 - 1e-9));
    }

    @Test
    void aHeavyRowWinsAmongManyLightOnes() {
        double[][] rows = times(normal(20_000, 3, 1), 2);
        rows[777] = new double[] {40, 0, 0};
        double[] weights = new double[rows.length];
        Arrays.fill(weights, 1e-3);
        // The cloud's peak is 20 / 27 = 0.74 high.
        weights[777] = 0.85;
        Mode best = finder("gaussian", 1)
                .build()
                .find(PointSet.of(rows).withWeights(weights))
                .best();
        assertThat(best.location()).containsExactly(40, 0, 0);
    }

    @Test
    void theAnswerDoesNotDependOnTheThreads() {
        PointSet rows = PointSet.of(varied(150, 3).rows());
        List<Mode> one =
                finder("gaussian", 1).top(3).threads(1).build().find(rows).modes();
        List<Mode> many =
                finder("gaussian", 1).top(3).threads(3).build().find(rows).modes();
        assertThat(many)
                .extracting(Mode::location)
                .containsExactly(one.stream().map(Mode::location).toArray(double[][]::new));
    }

    @Test
    void aSearchThatIsOutOfTimeMakesOneStep() {
        AtomicInteger steps = new AtomicInteger();
        ModeResult result = finder("gaussian", 1)
                .timeLimit(Duration.ofNanos(1))
                .progress((stage, done, total) -> steps.addAndGet(stage.equals("solve") && done > 0 ? 1 : 0))
                .build()
                .find(PointSet.of(varied(150, 3).rows()));
        assertThat(steps).hasValue(1);
        assertThat(result.best().value()).isPositive();
    }
}
