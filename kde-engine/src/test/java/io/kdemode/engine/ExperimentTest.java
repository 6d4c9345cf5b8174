package io.kdemode.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.engine.Experiment.Result;
import io.kdemode.engine.Experiment.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExperimentTest {
    private static final int COLUMNS = 30;

    /** Three overlapping clumps. */
    private static PointSet clumps() {
        Random random = new Random(7);
        double[][] rows = new double[150][COLUMNS];
        for (int j = 0; j < rows.length; j++) {
            Arrays.setAll(rows[j], k -> 0.2 * random.nextGaussian());
            rows[j][Math.min(2, j % 4)] += 2;
        }
        return PointSet.of(rows);
    }

    private static ModeFinder.Builder finder() {
        return ModeFinder.builder().bandwidth(1).epsilon(0.9);
    }

    @Test
    void widerSketchesApproachTheBaseline() {
        Result result = Experiment.builder(finder().build())
                .dimensions(25, 1, 25)
                .trials(4)
                .build()
                .run(clumps());
        double best = finder().build().find(clumps()).best().value();

        assertThat(result.sketched().keySet()).containsExactly(1, 25);
        assertThat(result.finder().values()).hasSize(4).startsWith(best);
        assertThat(result.baseline().values()).hasSize(1);
        assertThat(result.baseline().mean()).isCloseTo(best, withinPercentage(1e-3));
        assertThat(result.sketched().get(1).mean()).isLessThan(0.8 * best);
        // Below the best value, since the protocol does not refine.
        assertThat(result.sketched().get(25).mean()).isBetween(0.98 * best, 0.99999 * best);
    }

    @Test
    void seedFixesEachTrialWhateverElseIsRun() {
        Trials alone = sketched(finder().threads(1), 5);
        double[] values = alone.values();

        assertThat(sketched(finder().threads(3), 2, 5).values())
                .isEqualTo(values)
                .doesNotHaveDuplicates();
        assertThat(sketched(finder().seed(1), 5).values()).doesNotContain(values);
        assertThat(alone.mean()).isCloseTo((values[0] + values[1]) / 2, within(1e-12));
        assertThat(alone.deviation()).isCloseTo(Math.abs(values[0] - values[1]) / Math.sqrt(2), within(1e-12));
    }

    private static Trials sketched(ModeFinder.Builder finder, int... dimensions) {
        return Experiment.builder(finder.build())
                .dimensions(dimensions)
                .trials(2)
                .build()
                .run(clumps())
                .sketched()
                .get(5);
    }

    @Test
    void allMethodsShareTheScaleTheWeightsAndTheAutomaticBandwidth() {
        PointSet rows = PointSet.of(new double[][] {{0, 0}, {1e3, 1}, {2e3, 3}}).withWeights(1, 5, 2);
        List<String> reports = new ArrayList<>();
        ModeFinder.Builder finder = ModeFinder.builder().scale(Scale.STANDARD);
        ModeResult expected = finder.build().find(rows);

        Result result = Experiment.builder(
                        finder.progress((stage, done, total) -> reports.add(stage + done + "/" + total))
                                .build())
                .trials(1)
                .build()
                .run(rows);

        assertThat(result.fit().isBandwidthAutomatic()).isTrue();
        assertThat(result.sketched().keySet()).containsExactly(1);
        assertThat(result.finder().mean()).isCloseTo(expected.best().value(), within(1e-9));
        assertThat(result.baseline().mean()).isCloseTo(expected.best().value(), within(1e-4));
        assertThat(result.finder().deviation()).isZero();
        assertThat(reports).endsWith("experiment1/3", "experiment2/3", "experiment3/3");
    }

    @Test
    void oneRowIsItsOwnMode() {
        Result result = Experiment.builder(finder().build()).trials(1).build().run(PointSet.of(new double[][] {{4}}));

        assertThat(Stream.of(result.baseline(), result.sketched().get(1), result.finder())
                        .map(Trials::mean))
                .containsOnly(1.0);
    }

    @Test
    void refusesWhatTheProtocolCannotRun() {
        Experiment.Builder builder = Experiment.builder(finder().build());
        Map<String, Runnable> faults = Map.of(
                "convex",
                        () -> Experiment.builder(finder().kernel("box").build()).build(),
                "at least 1", () -> builder.dimensions(3, 0),
                "trials", () -> builder.trials(0),
                "only 30", () -> builder.dimensions(31).build().run(clumps()));
        faults.forEach((word, fault) -> assertThatThrownBy(fault::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(word));
    }
}
