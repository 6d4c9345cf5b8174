package io.kdemode.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CliqueCommandTest {
    private static final Path EXAMPLE = Path.of("..", "examples", "graph.clq");

    @TempDir
    Path folder;

    @Test
    void findsTheOneLargestCliqueOfTheExample() {
        JsonNode four =
                Run.kdemode("clique", EXAMPLE, "--k", 4, "--format", "json").json();
        assertThat(four.get("clique")).hasToString("[2,3,5,8]");
        assertThat(four.get("vertices").asInt()).isEqualTo(8);
        assertThat(four.get("edges").asInt()).isEqualTo(14);
        assertThat(Run.kdemode("clique", EXAMPLE, "--k", 4).succeeded().out())
                .endsWith("4-clique:\n  2\n  3\n  5\n  8\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 9, Integer.MAX_VALUE})
    void noCliqueIsAnAnswerToo(int k) {
        assertThat(Run.kdemode("clique", EXAMPLE, "--k", k, "--format", "json")
                        .json()
                        .get("clique")
                        .isNull())
                .isTrue();
        assertThat(Run.kdemode("clique", EXAMPLE, "--k", k).succeeded().out()).contains("no " + k + "-clique");
        assertThat(Run.kdemode("clique", EXAMPLE, "--k", k, "--format", "csv")
                        .succeeded()
                        .out())
                .isEqualTo("vertex\n");
    }

    @Test
    void namesStayText() {
        String edges = "=1+1,007\n007,a\u202Eb\na\u202Eb,=1+1\n";
        assertThat(Run.withInput(edges, "clique", "-", "--k", 3, "--format", "json")
                        .json()
                        .get("clique"))
                .extracting(JsonNode::textValue)
                .containsExactly("=1+1", "007", "a\u202Eb");
        assertThat(Run.withInput(edges, "clique", "-", "--k", 3, "--format", "csv")
                        .succeeded()
                        .out())
                .contains("=1+1")
                .doesNotContain("\n=", "\n\"=");
        assertThat(Run.withInput(edges, "clique", "-", "--k", 3).succeeded().out())
                .contains("007")
                .doesNotContain("\u202E");
    }

    @ParameterizedTest
    @ValueSource(strings = {"points.csv", "points.npy"})
    void theWrittenPointsHaveTheCliqueAsTheirMode(String name) {
        Path points = folder.resolve(name);
        Run.kdemode("clique", EXAMPLE, "--k", 4, "--points", points).succeeded();
        List<Object> args = new ArrayList<>(List.of("find", points, "--kernel", "box", "--bandwidth", 1));
        args.addAll(List.of("--solver", "box-exact", "--format", "json"));
        if (name.endsWith(".csv")) {
            args.addAll(List.of("--label", "vertex"));
        }
        JsonNode result = Run.kdemode(args.toArray()).json();
        assertThat(result.at("/modes/0/value").asDouble()).isEqualTo(4);
        assertThat(result.at("/upperBound").asDouble()).isEqualTo(4);
        assertThat(result.at("/modes/0/nearest/0/row").asInt()).isIn(2, 3, 5, 8);
    }

    @Test
    void writesPointsAsJson() throws IOException {
        Path file = folder.resolve("points.json");
        Run.withInput("a b\n", "clique", "-", "--k", 2, "--points", file).succeeded();
        JsonNode second = new ObjectMapper().readTree(file.toFile()).at("/points/1");
        assertThat(second.get("vertex").asText()).isEqualTo("b");
        assertThat(second.get("location")).extracting(JsonNode::asDouble).containsExactly(2.0);
    }

    @Test
    void refusesBadOptionsAndFiles() throws IOException {
        Path graph = Files.writeString(folder.resolve("g.txt"), "1 2\n3\n");
        Run.kdemode("clique", EXAMPLE).refused("--k");
        Run.kdemode("clique", EXAMPLE, "--k", 0).refused("--k must be at least 1");
        Run.kdemode("clique", EXAMPLE, "--k", 3, "--time-limit", 0).refused("--time-limit must be positive");
        Run.kdemode("clique", folder.resolve("none"), "--k", 3).refused("none", "no such file");
        Run.kdemode("clique", folder, "--k", 3).refused("cannot read");
        Run.kdemode("clique", graph, "--k", 3).refused("g.txt: line 2");
        Run.kdemode("clique", graph, "--k", 3, "--points", graph).refused("it is an input");
    }

    @Test
    void runningOutOfTimeIsNoAnswer() {
        Run run = Run.kdemode("clique", EXAMPLE, "--k", 5, "--time-limit", "1e-12");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("undecided");
    }
}
