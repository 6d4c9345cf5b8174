package io.kdemode.hardness.clique;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.spi.Solution;
import io.kdemode.hardness.Problem;
import io.kdemode.hardness.Spheres;
import io.kdemode.hardness.box.BoxExactSolver;
import io.kdemode.hardness.graph.UndirectedGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class CliqueReductionTest {
    /** The points are divided by √(A + 1/k²), so both of the lemma's bounds are too. */
    @Property(seed = "62", tries = 400)
    void lemma62SeparatesCliquesFromOtherSets(@ForAll long seed) {
        Random random = new Random(seed);
        UndirectedGraph graph = Graphs.any(random, 2 + random.nextInt(11));
        int k = 2 + random.nextInt(Math.min(6, graph.vertices() - 1));
        int[] vertices = random.ints(0, graph.vertices()).distinct().limit(k).toArray();
        CliqueReduction points = new CliqueReduction(graph, k);
        int degree = Math.max(
                1, IntStream.range(0, graph.vertices()).map(graph::degree).max().orElseThrow());
        double a = (1 - 1.0 / k) * (degree - 1);

        double[][] rows = Arrays.stream(vertices).mapToObj(points::row).toArray(double[][]::new);
        double radius = Spheres.smallestBall(rows) * (a + 1.0 / (k * k));
        int missing = Graphs.missingEdges(graph, vertices);
        if (missing == 0) {
            assertThat(radius).isCloseTo(a, within(1e-12));
        } else {
            assertThat(radius).isGreaterThanOrEqualTo(a + 2.0 / (k * k) - 1e-12);
        }
        Statistics.collect(Math.min(missing, 2));
        Statistics.coverage(cases ->
                List.of(0, 1, 2).forEach(m -> cases.check(m).count(count -> count >= 30)));
    }

    /** Asks for the largest clique and for one more, where the two cases are closest. */
    @Property(seed = "63", tries = 120)
    void theorem63TheModeReachesKExactlyWhenThereIsAClique(@ForAll long seed) {
        Random random = new Random(seed);
        UndirectedGraph graph = Graphs.any(random, 1 + random.nextInt(14));
        int largest = Graphs.cliqueNumber(graph);
        for (int k = largest; k <= largest + 1; k++) {
            CliqueReduction points = new CliqueReduction(graph, k);
            Problem problem = Problem.of(points, 1);
            Solution mode = new BoxExactSolver().solve(problem);
            Optional<int[]> clique = points.decode(mode.candidates().get(0));

            assertThat(mode.upperBound()).hasValue(problem.valueOf(mode));
            assertThat(problem.valueOf(mode) >= k).isEqualTo(k == largest);
            assertThat(clique.map(found -> Graphs.missingEdges(graph, found)))
                    .isEqualTo(k == largest ? Optional.of(0) : Optional.empty());
        }
    }

    @Test
    void aRegularGraphBecomesItsIncidenceMatrix() {
        CliqueReduction triangle = new CliqueReduction(Graphs.independent(new Random(0), 3, 1), 3);
        double one = 1 / Math.sqrt(2 / 3.0 + 1 / 9.0);
        double[] cells = new double[9];
        triangle.read(0, 3, cells);
        assertThat(cells).containsExactly(new double[] {one, one, 0, one, 0, one, 0, one, one}, within(1e-15));
        assertThat(triangle.label(2)).hasValue("v2");
    }
}
