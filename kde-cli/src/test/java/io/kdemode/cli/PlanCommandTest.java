package io.kdemode.cli;

import static io.kdemode.cli.Run.kdemode;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanCommandTest {
    @Test
    void saysWhenTheSketchIsWiderThanTheData() {
        assertThat(kdemode("plan", "--n", 60_000, "--d", 784, "--epsilon", 0.1)
                        .succeeded()
                        .out())
                .contains(
                        "13.9978",
                        "-27.9957",
                        "125,699,728",
                        "w >= d",
                        "c1=1, d1=1, q1=0, c2=1, d2=1",
                        "784 dimensions");
    }

    @Test
    void saysWhenItIsNarrower() {
        assertThat(kdemode("plan", "--n", "6e4", "--d", "1e6", "--epsilon", 0.1, "--kernel", "cauchy")
                        .succeeded()
                        .out())
                .contains("w < d", "170,879 dimensions", "sampled");
    }

    @Test
    void saysWhenNoBoundExists() {
        assertThat(kdemode("plan", "--n", 100, "--d", 3, "--kernel", "box")
                        .succeeded()
                        .out())
                .contains("No bound on w", "No bound on the grid")
                .doesNotContain("gamma");
        JsonNode plan = kdemode("plan", "--n", 100, "--d", 3, "--kernel", "tricube", "--format", "json")
                .json();
        assertThat(plan.get("w").isNull()).isTrue();
        assertThat(plan.get("obstacle").asText()).contains("reaches zero");
        assertThat(plan.get("log10GridSize").asDouble()).isGreaterThan(2);
    }

    @Test
    void jsonAndCsvHoldTheSameFigures() {
        JsonNode plan = kdemode("plan", "--n", 500, "--d", 2, "--kernel", "logistic", "--format", "json")
                .json();
        List<String[]> csv = kdemode("plan", "--n", 500, "--d", 2, "--kernel", "logistic", "--format", "csv")
                .succeeded()
                .out()
                .lines()
                .map(line -> line.split(",", -1))
                .toList();

        assertThat(plan.get("w").isIntegralNumber()).isTrue();
        assertThat(plan.at("/smoothness/d2").asDouble()).isEqualTo(0.5);
        assertThat(csv.get(1)).hasSameSizeAs(csv.get(0));
        for (String key :
                List.of("criticalRadius", "kappaPrimeMin", "gamma", "w", "gridSpacing", "log10GridSize", "c1")) {
            String cell = csv.get(1)[List.of(csv.get(0)).indexOf(key)];
            assertThat(Double.parseDouble(cell))
                    .as(key)
                    .isEqualTo(plan.findValue(key).asDouble());
        }
    }

    @Test
    void refusesBadGivens() {
        kdemode("plan", "--n", 10).refused("--d");
        kdemode("plan", "--n", 0, "--d", 3).refused("rows");
        kdemode("plan", "--n", 10, "--d", 3, "--delta", 0).refused("delta");
        kdemode("plan", "--n", 10, "--d", 3, "--kernel", "nope").refused("nope", "gaussian");
    }
}
