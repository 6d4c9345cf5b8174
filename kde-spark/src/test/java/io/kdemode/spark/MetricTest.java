package io.kdemode.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.engine.DensityEstimate;
import io.kdemode.engine.Metric;
import io.kdemode.engine.Mode;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import io.kdemode.engine.Scores;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MetricTest {
    private final SparkSession spark = Sessions.local();

    static Stream<ModeFinder> finders() {
        return Stream.of(
                ModeFinder.builder().metric(Metric.COSINE).bandwidth(0.3).build(),
                ModeFinder.builder().metric(Metric.GEOGRAPHIC).bandwidth(200).build(),
                ModeFinder.builder().period(0, 6).bandwidth(1.5).build());
    }

    @ParameterizedTest
    @MethodSource("finders")
    void findsAndScoresAsOneMachineDoes(ModeFinder finder) {
        double[][] rows = Frames.blobs(120, 2, 1);
        Dataset<Row> frame = Frames.of(spark, rows, 2);
        SparkModeFinder distributed = SparkModeFinder.builder(finder).build();

        Mode found = distributed.find(frame).best();
        List<Row> scored = distributed.score(frame, frame).collectAsList();

        Mode expected = finder.find(PointSet.of(rows)).best();
        assertThat(found.value()).isCloseTo(expected.value(), within(1e-6 * expected.value()));
        assertThat(found.location()).containsExactly(expected.location(), within(1e-3));
        try (DensityEstimate local = finder.fit(PointSet.of(rows))) {
            Scores scores = local.score(PointSet.of(rows));
            for (int i = 0; i < rows.length; i++) {
                assertThat(scored.get(i).<Double>getAs("logDensity"))
                        .isCloseTo(scores.logDensity(i).orElseThrow(), within(1e-6));
            }
        }
    }

    @Test
    void aZeroRowIsInvalidUnderCosine() {
        Dataset<Row> frame = Frames.of(spark, new double[][] {{-1, 0}, {0, 0}, {0, 2}, {0, 5}}, 2);
        SparkModeFinder.Builder builder = SparkModeFinder.builder(
                ModeFinder.builder().metric(Metric.COSINE).bandwidth(0.1).build());

        assertThatThrownBy(() -> builder.build().find(frame))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("row 2,", "zero", "dropInvalid");

        ModeResult result = builder.dropInvalid(true).build().find(frame);
        assertThat(result.best().nearest().get(0).row()).isIn(2L, 3L);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("Dropped 1 of 4"));
        assertThat(builder.build().score(frame, frame).collectAsList())
                .extracting(row -> row.isNullAt(3))
                .containsExactly(false, true, false, false);
    }

    @Test
    void aLatitudeBeyondThePoleIsNeverDropped() {
        Dataset<Row> frame = Frames.of(spark, new double[][] {{1, 2}, {3, 4}, {Double.NaN, 2}, {120, 5}}, 2);
        SparkModeFinder finder = SparkModeFinder.builder(
                        ModeFinder.builder().metric(Metric.GEOGRAPHIC).build())
                .dropInvalid(true)
                .build();

        assertThatThrownBy(() -> finder.find(frame))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("row 4,", "120", "swapped");
    }
}
