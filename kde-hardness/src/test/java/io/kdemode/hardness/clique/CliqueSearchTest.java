package io.kdemode.hardness.clique;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kdemode.api.Progress;
import io.kdemode.hardness.graph.UndirectedGraph;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CliqueSearchTest {
    @Property(seed = "51", tries = 300)
    void agreesWithBruteForceForEveryK(@ForAll long seed) throws TimeoutException {
        Random random = new Random(seed);
        UndirectedGraph graph = Graphs.any(random, random.nextBoolean() ? 24 : 1 + random.nextInt(24));
        agrees(graph, IntStream.rangeClosed(1, graph.vertices() + 1).toArray());
    }

    @ParameterizedTest
    @CsvSource({"60, 0.8", "120, 0.5", "600, 0.05"})
    void agreesWithBruteForceOnLargerGraphs(int n, double density) throws TimeoutException {
        UndirectedGraph graph = Graphs.independent(new Random(n), n, density);
        int largest = Graphs.cliqueNumber(graph);
        agrees(graph, largest, largest + 1);
    }

    @Test
    void doesNotPassOffATimeoutAsNoClique() {
        CliqueReduction points = new CliqueReduction(Graphs.independent(new Random(1), 24, 0.5), 4);
        assertThatThrownBy(() -> CliqueSearch.find(points, () -> true, Progress.NONE))
                .isInstanceOf(TimeoutException.class);
    }

    private static void agrees(UndirectedGraph graph, int... sizes) throws TimeoutException {
        int largest = Graphs.cliqueNumber(graph);
        for (int k : sizes) {
            Optional<int[]> clique = CliqueSearch.find(new CliqueReduction(graph, k), () -> false, Progress.NONE);
            assertThat(clique.isPresent()).as("k = %d of %d", k, largest).isEqualTo(k <= largest);
            if (clique.isPresent()) {
                assertThat(clique.get()).hasSize(k).isSorted();
                assertThat(Graphs.missingEdges(graph, clique.get())).isZero();
            }
        }
    }
}
