package io.kdemode.cli.paper;

import io.kdemode.cli.output.Csv;
import io.kdemode.cli.output.Json;
import io.kdemode.cli.output.Numbers;
import io.kdemode.cli.output.Report;
import io.kdemode.cli.output.Text;
import io.kdemode.hardness.clique.CliqueReduction;
import io.kdemode.hardness.graph.UndirectedGraph;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A clique, or that there is none. */
public record CliqueReport(UndirectedGraph graph, CliqueReduction points, Optional<int[]> clique) implements Report {
    /** Whole numbers that every JSON reader gives back as they were spelled. */
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,14}");

    @Override
    public void text(Writer out) throws IOException {
        int k = points.k();
        out.write(Text.paragraph("The graph has " + Numbers.count(graph.vertices())
                + (graph.vertices() == 1 ? " vertex and " : " vertices and ") + Numbers.count(graph.edges(), "edge")
                + ". Its points lie in " + Numbers.count(points.dimension(), "dimension") + "."));
        if (clique.isEmpty()) {
            out.write("No ball of radius 1 holds " + k + " of them, so there is no " + k + "-clique.\n");
            return;
        }
        out.write("A ball of radius 1 holds " + k + " of them, which form a " + k + "-clique:\n");
        for (Object vertex : vertices(clique.get())) {
            out.write("  " + Text.printable(vertex.toString()) + "\n");
        }
    }

    @Override
    public void json(Json json) throws IOException {
        json.field("clique", clique.map(this::vertices))
                .field("k", points.k())
                .field("vertices", graph.vertices())
                .field("edges", graph.edges())
                .field("d", points.dimension());
    }

    @Override
    public void csv(Csv csv) {
        csv.row("vertex");
        clique.ifPresent(found -> vertices(found).forEach(csv::row));
    }

    /** Returns numbers in ascending order if all of the graph's names are integers, or else names in the file's order. */
    private List<?> vertices(int[] found) {
        Stream<String> names = Arrays.stream(found).mapToObj(graph::name);
        boolean numbered = IntStream.range(0, graph.vertices())
                .allMatch(v -> INTEGER.matcher(graph.name(v)).matches());
        return numbered ? names.map(Long::valueOf).sorted().toList() : names.toList();
    }
}
