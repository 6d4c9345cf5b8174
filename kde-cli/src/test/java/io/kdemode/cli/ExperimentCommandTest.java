package io.kdemode.cli;

import static io.kdemode.cli.Run.withInput;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentCommandTest {
    /** Two rows at distance 1: the Gaussian's mode lies half-way, with the value 2 exp(−1 / 4σ²). */
    private static final String PAIR = "a,b,c\n0,0,0\n1,0,0\n";

    @Test
    void reportsEveryMethodAtEveryBandwidth() {
        JsonNode results = withInput(PAIR, "experiment", "-", "--bandwidths", "2,4", "--trials", 3, "--format", "json")
                .json()
                .get("results");

        assertThat(results.findValuesAsText("method").subList(0, 4))
                .containsExactly("baseline", "sketched", "sketched", "kdemode");
        assertThat(results.findValuesAsText("bandwidth")).hasSize(8).containsOnly("2.0", "4.0");
        for (JsonNode line : results) {
            double bandwidth = line.get("bandwidth").asDouble();
            assertThat(line.get("mean").asDouble())
                    .isCloseTo(2 * Math.exp(-0.25 / bandwidth / bandwidth), within(1e-6));
            assertThat(line.get("values")).hasSize(line.get("method").asText().equals("baseline") ? 1 : 3);
        }
    }

    @Test
    void writesATableAndAPanelForEachBandwidth(@TempDir Path folder) throws IOException {
        Path plot = folder.resolve("w.svg");

        String text = withInput(
                        PAIR, "experiment", "-", "--bandwidths", "2,4,8", "--dim", 2, "--trials", 2, "--plot", plot)
                .succeeded()
                .out();

        assertThat(text)
                .contains("bandwidth 2", "bandwidth 8", "of baseline")
                .containsPattern("sketched +2 +2 +1.87883 .* 1.000");
        assertThat(Files.readString(plot))
                .contains("gaussian, bandwidth 2", "gaussian, bandwidth 8", "baseline 1.87883");
    }

    @Test
    void csvHoldsNoTimings() {
        Object[] args = {"experiment", "-", "--trials", 2, "--format", "csv"};

        assertThat(withInput(PAIR, args).succeeded().out())
                .startsWith("bandwidth,method,w,trials,mean,deviation\n")
                .isEqualTo(withInput(PAIR, args).out());
    }

    @Test
    void refusesWhatItCannotRun() {
        withInput(PAIR, "experiment", "-", "--kernel", "tricube").refused("tricube", "convex");
        withInput(PAIR, "experiment", "-", "--dim", "2,9").refused("9", "only 3");
        withInput(PAIR, "experiment", "-", "--trials", 0).refused("trials");
        withInput(PAIR, "experiment", "-", "--bandwidths", "1,0").refused("bandwidth");
        withInput(PAIR, "experiment", "-", "--bandwidth", 1, "--bandwidths", "1,2")
                .refused("not both");
    }
}
