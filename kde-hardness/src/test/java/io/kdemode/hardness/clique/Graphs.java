package io.kdemode.hardness.clique;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.hardness.graph.UndirectedGraph;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Random graphs, and their cliques by brute force. */
final class Graphs {
    private Graphs() {}

    static UndirectedGraph any(Random random, int n) {
        return random.nextBoolean() ? regular(random, n) : independent(random, n, random.nextDouble());
    }

    static UndirectedGraph independent(Random random, int n, double density) {
        boolean[][] edges = new boolean[n][n];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < a; b++) {
                edges[a][b] = random.nextDouble() < density;
            }
        }
        return of(edges);
    }

    /** Shuffles a ring lattice by swapping the ends of two edges at a time, which keeps every degree. */
    static UndirectedGraph regular(Random random, int n) {
        boolean[][] edges = new boolean[n][n];
        int reach = random.nextInt(n / 2 + 1);
        for (int a = 0; a < n; a++) {
            for (int step = 1; step <= reach; step++) {
                set(edges, a, (a + step) % n, true);
            }
        }
        for (int swap = 0; n >= 4 && swap < 20 * n * n; swap++) {
            int[] v = random.ints(0, n).distinct().limit(4).toArray();
            if (edges[v[0]][v[1]] && edges[v[2]][v[3]] && !edges[v[0]][v[2]] && !edges[v[1]][v[3]]) {
                set(edges, v[0], v[1], false);
                set(edges, v[2], v[3], false);
                set(edges, v[0], v[2], true);
                set(edges, v[1], v[3], true);
            }
        }
        UndirectedGraph graph = of(edges);
        assertThat(IntStream.range(0, n).map(graph::degree).distinct()).hasSize(1);
        return graph;
    }

    /** Returns the size of the largest clique, by listing them all. */
    static int cliqueNumber(UndirectedGraph graph) {
        return largest(graph, IntStream.range(0, graph.vertices()).toArray());
    }

    static int missingEdges(UndirectedGraph graph, int[] vertices) {
        int missing = 0;
        for (int i = 0; i < vertices.length; i++) {
            for (int j = 0; j < i; j++) {
                missing += graph.adjacent(vertices[i], vertices[j]) ? 0 : 1;
            }
        }
        return missing;
    }

    private static int largest(UndirectedGraph graph, int[] candidates) {
        int best = 0;
        for (int i = candidates.length - 1; i >= best; i--) {
            int v = candidates[i];
            int[] rest = Arrays.stream(candidates, 0, i)
                    .filter(u -> graph.adjacent(u, v))
                    .toArray();
            best = Math.max(best, 1 + largest(graph, rest));
        }
        return best;
    }

    private static void set(boolean[][] edges, int a, int b, boolean joined) {
        edges[a][b] = joined;
        edges[b][a] = joined;
    }

    private static UndirectedGraph of(boolean[][] edges) {
        UndirectedGraph.Builder builder = new UndirectedGraph.Builder();
        for (int a = 0; a < edges.length; a++) {
            builder.vertex("v" + a);
            for (int b = 0; b < a; b++) {
                if (edges[a][b]) {
                    builder.join(a, b);
                }
            }
        }
        return builder.build();
    }
}
