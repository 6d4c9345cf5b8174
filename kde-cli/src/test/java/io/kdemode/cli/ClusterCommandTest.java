package io.kdemode.cli;

import static io.kdemode.cli.Run.withInput;
import static io.kdemode.cli.Samples.CLUMPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusterCommandTest {
    @Test
    void csvGivesEachRowItsClusterAndSize() {
        assertThat(withInput(CLUMPS, "cluster", "-", "--bandwidth", 1, "--format", "csv")
                        .succeeded()
                        .out()
                        .lines())
                .containsExactly(
                        "row,cluster,size,label", "1,1,4,a", "2,1,4,b", "3,1,4,c", "4,1,4,d", "5,2,2,e", "6,2,2,f");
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
