package io.kdemode.cli;

import static io.kdemode.cli.Run.withInput;
import static io.kdemode.cli.Samples.CLUMPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClusterCommandTest {
    @Test
    void csvGivesEachRowItsClusterAndSize() {
        assertThat(withInput(CLUMPS, "cluster", "-", "--bandwidth", 1, "--format", "csv")
                        .succeeded()
                        .out()
                        .lines()
                        .map(ClusterCommandTest::withWholeRows))
                .containsExactly(
                        "row,cluster,size,label,effectiveRows,withinNoise",
                        "1,1,4,a,4,false",
                        "2,1,4,b,4,false",
                        "3,1,4,c,4,false",
                        "4,1,4,d,4,false",
                        "5,2,2,e,2,false",
                        "6,2,2,f,2,false");
    }

    private static String withWholeRows(String line) {
        return Pattern.compile("\\d+\\.\\d+")
                .matcher(line)
                .replaceAll(number -> Long.toString(Math.round(Double.parseDouble(number.group()))));
    }

    @Test
    void everyFormatMarksAPeakThatCouldBeNoise() {
        String rows = "x,effectiveRows\n0,0\n0,0\n0,0\n9,0\n";
        for (List<Object> command : List.<List<Object>>of(List.of("cluster"), List.of("find", "--top", 2))) {
            Function<String, Run> run = format -> withInput(
                    rows,
                    Stream.concat(command.stream(), Stream.of("-", "--bandwidth", 1, "--format", format))
                            .toArray());
            assertThat(run.apply("text").succeeded().out())
                    .contains(
                            "rests on  about 3 rows\n", "rests on  about 1 row; this peak cannot be told from noise\n");
            JsonNode modes = run.apply("json").json().get("modes");
            assertThat(modes.at("/0/effectiveRows").asDouble()).isCloseTo(3, within(1e-9));
            assertThat(modes.findValuesAsText("withinNoise")).containsExactly("false", "true");
            assertThat(run.apply("csv").succeeded().out().strip())
                    .contains(
                            command.contains("find")
                                    ? ",x,effectiveRows,mode.effectiveRows,withinNoise"
                                    : ",effectiveRows,withinNoise")
                    .endsWith(",true");
        }
    }

    @Test
    void aTimeLimitIsTakenAndMustBePositive() {
        String rows = IntStream.range(0, 200).mapToObj(i -> 100 * i + "\n").collect(Collectors.joining());
        JsonNode json = withInput(rows, "cluster", "-", "--bandwidth", 1, "--time-limit", 1e-9, "--format", "json")
                .json();

        assertThat(json.get("clusters")).hasSize(200);
        assertThat(json.get("approximation").asText()).contains("Time ran out");
        withInput(rows, "cluster", "-", "--time-limit", 0).refused("time limit");
    }

    @Test
    void jsonHasTheModesAndSkipsDroppedRows() {
        String table = CLUMPS.replace("10,10.1", "NA,0,z\n10,10.1");
        JsonNode json = withInput(table, "cluster", "-", "--bandwidth", 1, "--missing", "drop", "--format", "json")
                .json();

        assertThat(json.get("rows")).hasToString("[1,2,3,4,6,7]");
        assertThat(json.get("clusters")).hasToString("[1,1,1,1,2,2]");
        assertThat(json.at("/modes/1/size").asInt()).isEqualTo(2);
        assertThat(json.at("/modes/1/value").asDouble()).isCloseTo(Samples.LOWER, within(1e-6));
        assertThat(json.get("approximation").isNull()).isTrue();
    }

    @Test
    void textListsMembersAsRanges() {
        assertThat(withInput(CLUMPS, "cluster", "-", "--bandwidth", 1)
                        .succeeded()
                        .out())
                .contains("Cluster 1: 4 rows", "rows      1-4\n", "Cluster 2: 2 rows", "rows      5-6\n");
    }

    @Test
    void textAccountsForClustersThatItLeavesOut() {
        String rows = IntStream.range(0, 25).mapToObj(i -> 100 * i + "\n").collect(Collectors.joining());

        assertThat(withInput(rows, "cluster", "-", "--bandwidth", 1).succeeded().out())
                .contains("Not shown: 5 lower clusters with 5 rows", "25 clusters");
    }
}
