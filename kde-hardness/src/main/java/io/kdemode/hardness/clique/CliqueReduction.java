package io.kdemode.hardness.clique;

import com.google.common.base.Verify;
import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.hardness.graph.UndirectedGraph;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maps a graph's vertices to points, such that k points fit in a unit ball exactly when they form a k-clique. See
 * section 6 of Luo, Musco and Widdershoven, "Dimensionality Reduction for General KDE Mode Finding" (2023).
 *
 * <p>A vertex is its row of the incidence matrix. The paper asks for a Δ-regular graph; here a vertex of lower degree
 * gets a coordinate of its own, which brings its squared length to Δ. The squared distance is then 2Δ − 2 between
 * adjacent vertices, and 2Δ between all others. The smallest ball around a k-clique has the squared radius A = (1 −
 * 1/k)(Δ − 1), and around any other k vertices at least A + 2/k² (Lemma 6.2). The paper divides by √A, which puts a
 * clique exactly on the sphere, where rounding error would decide the answer. This class divides by √(A + 1/k²).
 */
public final class CliqueReduction implements PointSet {
    /** The limit on vertices × edges. Every row is read in full, zeros included. */
    private static final long MAX_CELLS = 1L << 32;

    private final UndirectedGraph graph;
    private final int k;
    private final int degree;
    private final double unit;
    private final int dimension;

    /** The nonzero columns of each vertex: one for each edge, then one of its own if its degree is below Δ. */
    private final int[][] columns;

    /**
     * Builds the points.
     *
     * @throws InputException if k is not positive, or the graph is too large
     */
    public CliqueReduction(UndirectedGraph graph, int k) {
        if (k < 1) {
            throw new InputException("k must be at least 1, not " + k);
        }
        this.graph = graph;
        this.k = k;
        int n = graph.vertices();
        // Use Δ ≥ 1, or A would be negative for a graph without edges.
        degree = Math.max(1, IntStream.range(0, n).map(graph::degree).max().orElse(0));
        unit = Math.sqrt((1 - 1.0 / k) * (degree - 1) + 1 / ((double) k * k));
        if ((long) n * graph.edges() > MAX_CELLS) {
            throw new InputException(
                    "the graph is too large: its vertices times its edges may be at most " + MAX_CELLS);
        }
        columns = new int[n][];
        Arrays.setAll(columns, v -> new int[Math.min(degree, graph.degree(v) + 1)]);
        int[] filled = new int[n];
        int column = 0;
        for (int v = 0; v < n; v++) {
            for (int u = v + 1; u < n; u++) {
                if (graph.adjacent(v, u)) {
                    columns[v][filled[v]++] = column;
                    columns[u][filled[u]++] = column++;
                }
            }
        }
        for (int v = 0; v < n; v++) {
            if (filled[v] < degree) {
                columns[v][filled[v]] = column++;
            }
        }
        dimension = column;
    }

    /** Returns the size of the clique that is asked for. */
    public int k() {
        return k;
    }

    @Override
    public int size() {
        return columns.length;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public void read(int from, int to, double[] target) {
        Arrays.fill(target, 0, (to - from) * dimension, 0);
        for (int v = from; v < to; v++) {
            for (int i = 0; i < columns[v].length; i++) {
                target[(v - from) * dimension + columns[v][i]] = coordinate(v, i);
            }
        }
    }

    @Override
    public Optional<String> label(int row) {
        return Optional.of(graph.name(row));
    }

    private double coordinate(int vertex, int position) {
        int edges = graph.degree(vertex);
        return (position < edges ? 1 : Math.sqrt(degree - edges)) / unit;
    }

    /** Returns the vertices within 1 of a point. Their number is the value of the box kernel there. */
    int[] within(double[] point) {
        double length = Arrays.stream(point).map(x -> x * x).sum();
        return IntStream.range(0, size())
                .filter(v -> {
                    double distance = length;
                    for (int i = 0; i < columns[v].length; i++) {
                        distance += coordinate(v, i) * (coordinate(v, i) - 2 * point[columns[v][i]]);
                    }
                    return distance <= 1;
                })
                .toArray();
    }

    /** Returns the k-clique in the unit ball around a point, or nothing if that ball holds fewer than k vertices. */
    public Optional<int[]> decode(double[] point) {
        int[] clique = Arrays.stream(within(point)).limit(k).toArray();
        if (clique.length < k) {
            return Optional.empty();
        }
        for (int i = 0; i < k; i++) {
            for (int j = 0; j < i; j++) {
                Verify.verify(graph.adjacent(clique[i], clique[j]), "k points in one ball are not a clique");
            }
        }
        return Optional.of(clique);
    }
}
