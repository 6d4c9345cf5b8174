package io.kdemode.hardness.graph;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import io.kdemode.api.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text format of the second DIMACS challenge: {@code c} comments, one {@code p edge N M}, and {@code e U V}. */
final class DimacsParser {
    private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
    private static final Pattern PROBLEM = Pattern.compile("(?iU)p\\s++[a-z]++\\s++\\S++\\s++\\S.*");
    private static final Pattern EDGE = Pattern.compile("(?iU)e\\s++\\d++\\s++\\d++");
    private static final Pattern ANY_LINE = Pattern.compile("(?iU)[cpen](\\s.*)?");
    private static final Set<String> FORMATS = Set.of("edge", "edges", "col", "clq");

    private final UndirectedGraph.Builder builder = new UndirectedGraph.Builder();
    private int vertices;
    private int declaredEdges;
    private int listed;
    private int loops;
    private boolean weighted;

    private DimacsParser() {}

    /** Also recognises a file without its {@code p} line, which would otherwise read as edges of a vertex named "e". */
    static boolean recognises(String text) {
        Supplier<Stream<String>> lines = () -> GraphFileLine.of(text).map(GraphFileLine::text);
        return lines.get().anyMatch(line -> PROBLEM.matcher(line).matches() && !line.endsWith("}"))
                || (lines.get().allMatch(ANY_LINE.asMatchPredicate())
                        && lines.get().anyMatch(EDGE.asMatchPredicate()));
    }

    static UndirectedGraph parse(String text, Consumer<String> notes) {
        DimacsParser file = new DimacsParser();
        GraphFileLine.of(text).forEachOrdered(file::parseLine);
        return file.finish(notes);
    }

    private void parseLine(GraphFileLine line) {
        List<String> words = WORDS.limit(6).splitToList(line.text());
        switch (words.get(0).toLowerCase(Locale.ROOT)) {
            case "c" -> {}
            case "p" -> problem(line, words);
            case "e" -> edge(line, words);
            case "n" -> weighted = true;
            default -> throw line.fault("a line of a DIMACS graph starts with c, p, e or n");
        }
    }

    private void problem(GraphFileLine line, List<String> words) {
        if (vertices > 0) {
            throw line.fault("there is more than one 'p' line");
        }
        if (words.size() != 4 || !FORMATS.contains(words.get(1).toLowerCase(Locale.ROOT))) {
            throw line.fault("expected 'p edge VERTICES EDGES'");
        }
        vertices = number(line, words.get(2), "the number of vertices", 1, UndirectedGraph.MAX_VERTICES);
        declaredEdges = number(line, words.get(3), "the number of edges", 0, Integer.MAX_VALUE);
        for (int v = 1; v <= vertices; v++) {
            builder.vertex(Integer.toString(v));
        }
    }

    private void edge(GraphFileLine line, List<String> words) {
        if (vertices == 0) {
            throw line.fault("the line 'p edge VERTICES EDGES' must come before the first edge");
        }
        if (words.size() != 3 && !(words.size() == 4 && EdgeListParser.isWeight(words.get(3)))) {
            throw line.fault("expected 'e VERTEX VERTEX'");
        }
        weighted |= words.size() == 4;
        int a = number(line, words.get(1), "a vertex", 1, vertices);
        int b = number(line, words.get(2), "a vertex", 1, vertices);
        builder.join(a - 1, b - 1);
        listed++;
        loops += a == b ? 1 : 0;
    }

    private static int number(GraphFileLine line, String word, String what, int least, int most) {
        Integer number = Ints.tryParse(word);
        if (number == null || number < least || number > most) {
            throw line.fault(what + " must be a whole number from " + least + " to " + most);
        }
        return number;
    }

    private UndirectedGraph finish(Consumer<String> notes) {
        if (vertices == 0) {
            throw new InputException("the line 'p edge VERTICES EDGES' is missing");
        }
        UndirectedGraph graph = builder.build();
        // Files that list each edge in both directions count either the lines or the edges.
        if (listed != declaredEdges && graph.edges() != declaredEdges) {
            throw new InputException("the 'p' line promises " + declaredEdges + " edges, but " + listed
                    + " are listed; "
                    + (listed < declaredEdges ? "the file is cut off, or that line is wrong" : "correct that line"));
        }
        EdgeListParser.noteLeftOut(loops, weighted, notes);
        return graph;
    }
}
