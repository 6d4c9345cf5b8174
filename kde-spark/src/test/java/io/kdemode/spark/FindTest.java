package io.kdemode.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.InputException;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import io.kdemode.engine.Scale;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindTest {
    private static final AtomicInteger FAILURES = new AtomicInteger();

    private final SparkSession spark = Sessions.local();

    @AfterEach
    void nothingStaysPersisted() {
        assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    }

    private static ModeResult find(ModeFinder.Builder finder, Dataset<Row> frame) {
        return SparkModeFinder.builder(finder.build()).label("id").build().find(frame);
    }

    @Test
    void agreesWithOneMachineOnBandwidthWeightsAndTopModes() {
        double[][] rows = Frames.blobs(900, 150, 1);
        ModeFinder finder = ModeFinder.builder().top(3).build();

        ModeResult result =
                SparkModeFinder.builder(finder).weights("w").label("id").build().find(Frames.of(spark, rows, 3));

        Results.assertSameModes(result, finder.find(PointSet.of(rows).withWeights(Frames.weights(900))));
        assertThat(result.modes()).hasSize(3);
        assertThat(result.run().sketch()).isEqualTo("rademacher");
        assertThat(result.fit().totalWeight()).isEqualTo(1800);
        Neighbour nearest = result.best().nearest().get(0);
        assertThat(nearest.label()).contains("r" + nearest.row());
        assertThat(result.run().figures().get("sketchPasses")).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"tricube, NONE, 130, 25", "generalized-gaussian:alpha=0.5, WHITEN, 3, 1", "box, ROBUST, 2, 0.1"})
    void runsThePassesOfOtherKernelsAndScales(String kernel, Scale scale, int d, double bandwidth) {
        double[][] rows = Frames.blobs(120, d, 2);
        ModeFinder.Builder finder =
                ModeFinder.builder().kernel(kernel).scale(scale).bandwidth(bandwidth);

        ModeResult result = find(finder, Frames.of(spark, rows, 2));

        assertThat(result.best().value())
                .isCloseTo(finder.build().find(PointSet.of(rows)).best().value(), withinPercentage(0.1));
    }

    @Test
    void findsAKnotWhoseRowsAllLieInDifferentPartitions() {
        int partitions = 20;
        int each = 600;
        Random random = new Random(3);
        double[][] rows = new double[partitions * each][130];
        for (double[] row : rows) {
            Arrays.setAll(row, k -> random.nextGaussian());
        }
        double[] centre = rows[1].clone();
        for (int p = 0; p < partitions; p++) {
            Arrays.setAll(rows[p * each + 1], k -> centre[k] + 0.02 * random.nextGaussian());
            // Each partition by itself prefers a pair of equal rows.
            rows[p * each + 2] = rows[p * each + 3];
        }

        ModeResult result = find(ModeFinder.builder().bandwidth(1), Frames.of(spark, rows, partitions));

        double[] location = result.best().location();
        double plainSum = Arrays.stream(rows)
                .mapToDouble(row -> Math.exp(-Frames.squaredDistance(row, location)))
                .sum();
        assertThat(result.best().value()).isGreaterThan(18).isCloseTo(plainSum, withinPercentage(1e-7));
        assertThat(result.best().nearest()).allMatch(row -> row.row() % each == 1);
        assertThat(result.run().figures().get("fullPasses")).isBetween(5.0, 20.0);
    }

    /** The Cauchy kernel, which may fail the first attempt of every third task. */
    private record Flaky(boolean fails) implements Kernel, Serializable {
        @Override
        public double value(double t) {
            TaskContext task = TaskContext.get();
            if (fails && task != null && task.attemptNumber() == 0 && task.taskAttemptId() % 3 == 0) {
                FAILURES.incrementAndGet();
                throw new IllegalStateException("planned failure");
            }
            return 1 / (1 + t);
        }

        @Override
        public double derivative(double t) {
            return -1 / ((1 + t) * (1 + t));
        }
    }

    @Test
    void failedTasksChangeNoBit() {
        Dataset<Row> frame = Frames.of(spark, Frames.blobs(300, 4, 4), 3);
        ModeFinder.Builder finder = ModeFinder.builder().bandwidth(1);

        ModeResult calm = find(finder.kernel(new Flaky(false)), frame);
        ModeResult troubled = find(finder.kernel(new Flaky(true)), frame);

        assertThat(FAILURES).hasValueGreaterThan(5);
        assertThat(Results.bits(troubled)).isEqualTo(Results.bits(calm));
    }

    @Test
    void refusesAKernelThatCannotTravel() {
        Kernel impostor = new Kernel() {
            @Override
            public String name() {
                return "gaussian";
            }

            @Override
            public double value(double t) {
                return Math.exp(-2 * t);
            }

            @Override
            public double derivative(double t) {
                return -2 * value(t);
            }
        };

        assertThatThrownBy(
                        () -> find(ModeFinder.builder().kernel(impostor), Frames.of(spark, Frames.blobs(9, 2, 5), 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'gaussian'", "cannot be sent to the executors", "Serializable");
    }

    @Test
    void anInterruptCancelsAndReleases() {
        ModeFinder.Builder finder = ModeFinder.builder().sketchDimension(2).progress((stage, done, total) -> {
            if (stage.equals("solve")) {
                Thread.currentThread().interrupt();
            }
        });

        assertThatThrownBy(() -> find(finder, Frames.of(spark, Frames.blobs(30, 5, 6), 2)))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
