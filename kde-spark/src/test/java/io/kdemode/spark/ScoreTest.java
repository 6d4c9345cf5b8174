package io.kdemode.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.engine.DensityEstimate;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.Scale;
import io.kdemode.engine.Scores;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class ScoreTest {
    private final SparkSession spark = Sessions.local();

    @Test
    void scoresAsOneMachineDoesAndKeepsTheOrder() {
        double[][] rows = Frames.blobs(200, 5, 1);
        double[][] points = Frames.blobs(4200, 5, 2);
        points[7] = new double[] {500, 0, 0, 0, 0};
        ModeFinder finder = ModeFinder.builder().scale(Scale.STANDARD).build();

        Dataset<Row> scored = SparkModeFinder.builder(finder)
                .weights("w")
                .build()
                .score(Frames.of(spark, rows, 3), Frames.of(spark, points, 1).drop("w"));

        assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
        assertThat(scored.columns()).containsExactly("v", "id", "kdeValue", "logDensity");
        List<Row> found = scored.collectAsList();
        assertThat(found).hasSize(points.length);
        try (DensityEstimate local = finder.fit(PointSet.of(rows).withWeights(Frames.weights(200)))) {
            Scores expected = local.score(PointSet.of(points));
            for (int i = 0; i < points.length; i++) {
                double log = expected.logDensity(i).orElseThrow();
                assertThat(found.get(i).getString(1)).isEqualTo("r" + i);
                assertThat(found.get(i).getDouble(2)).isCloseTo(expected.value(i), within(1e-9 * expected.value(i)));
                assertThat(found.get(i).getDouble(3)).isCloseTo(log, within(1e-9 * Math.abs(log)));
            }
        }
        assertThat(found.get(7).getDouble(3)).isFinite().isLessThan(-1000);
    }

    @Test
    void scoresAShuffledFrameAgainstItselfWithEmptyPartitionsAndInvalidRows() {
        Dataset<Row> frame = spark.sql(
                        "select * from values ('a', array(0d), 1), ('b', array(0.5d), 2),"
                                + " ('c', null, 1), ('d', array(9d), 0), ('e', array(1d, 2d), 1), ('f', array(0d), 4) t(id, v, w)")
                .repartition(8);
        ModeFinder box = ModeFinder.builder().kernel("box").bandwidth(1).build();

        Dataset<Row> scored = SparkModeFinder.builder(box)
                .weights("w")
                .dropInvalid(true)
                .scoreColumns("count", "log")
                .build()
                .score(frame, frame);

        assertThat(scored.select("id", "count").collectAsList())
                .extracting(Row::toString)
                .containsExactlyInAnyOrder("[a,7.0]", "[b,7.0]", "[c,null]", "[d,0.0]", "[e,null]", "[f,7.0]");
    }

    @Test
    void aKernelWithoutAnIntegralHasNoLogDensity() {
        Dataset<Row> frame = spark.sql("select array(0, 0, 0) v");
        SparkModeFinder cauchy = SparkModeFinder.builder(
                        ModeFinder.builder().kernel("cauchy").bandwidth(1).build())
                .build();

        assertThat(cauchy.score(frame, frame).drop("v").first()).hasToString("[1.0,null]");
        assertThat(cauchy.score(frame, frame.limit(0)).count()).isZero();
    }

    @Test
    void refusesBadPointsBeforeItReturns() {
        Dataset<Row> rows = spark.sql("select array(0, 0) v");
        SparkModeFinder finder =
                SparkModeFinder.builder(ModeFinder.builder().build()).build();

        assertThatThrownBy(() -> finder.score(rows, spark.sql("select array(0, 0, 0) v")))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("the points to score: row 1, column 'v': the vector has length 3, not 2");
        assertThatThrownBy(() -> finder.score(rows, spark.sql("select array(0, 0) v, 1 logdensity")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("already have a column 'logdensity'");
        assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    }
}
