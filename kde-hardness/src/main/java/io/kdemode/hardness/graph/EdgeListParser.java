package io.kdemode.hardness.graph;

import com.google.common.primitives.Ints;
import io.kdemode.api.InputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses a list with one edge on each line: two names and an optional weight. A header may come first. */
final class EdgeListParser {
    private static final Pattern HEADING = Pattern.compile(
            "(?i)(source|target|src|dst|dest|destination|from|to|head|tail|start|end)[ _]?(node)?[ _]?(id)?"
                    + "|(node|vertex|id)[ _]?[12ab]");

    private static final Pattern HASHTAG = Pattern.compile("(?U)#\\w.*");

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}+(\\.\\d{0,40}+)?|\\.\\d{1,40}+)([eE][-+]?\\d{1,3})?");

    private final UndirectedGraph.Builder builder = new UndirectedGraph.Builder();
    private final String text;

    /** Whether vertices have names like #ai, so that a line which begins with one may be an edge. */
    private final boolean hashtags;

    private int width;
    private int listed;
    private int loops;

    private EdgeListParser(String text) {
        this.text = text;
        hashtags = text.indexOf('#') >= 0
                && GraphFileLine.withComments(text)
                        .map(EdgeListParser::edgeFields)
                        .anyMatch(fields -> !fields.isEmpty()
                                && HASHTAG.matcher(fields.get(1)).matches());
    }

    static UndirectedGraph parse(String text, Consumer<String> notes) {
        EdgeListParser list = new EdgeListParser(text);
        GraphFileLine first = list.lines()
                .findFirst()
                .orElseThrow(() -> new InputException("there are no edges"
                        + (GraphFileLine.withComments(text).findAny().isPresent()
                                ? "; put a name that begins with # or % in quotes"
                                : "")));
        boolean header = list.isHeader(first);
        list.lines().skip(header ? 1 : 0).forEachOrdered(list::parseLine);
        if (list.listed == 0) {
            throw first.fault("there are no edges after this header");
        }
        UndirectedGraph graph = list.builder.build();
        requireOneSpelling(graph);
        if (header) {
            notes.accept("line " + first.number() + " ('" + first.excerpt() + "') was read as a header");
        } else if (list.mayBeCounts(first, graph)) {
            notes.accept("line " + first.number() + " ('" + first.excerpt() + "') was read as an edge; "
                    + "if it counts the vertices and edges, start it with #");
        }
        list.noteCommentsThatFit(notes);
        noteLeftOut(list.loops, list.width == 3, notes);
        return graph;
    }

    /** Leaves out comments, and lines that hold only separators, which is how a spreadsheet saves an empty row. */
    private Stream<GraphFileLine> lines() {
        return GraphFileLine.withComments(text)
                .filter(line -> !isComment(line) && line.text().chars().anyMatch(c -> ",;\" \t".indexOf(c) < 0));
    }

    private boolean isComment(GraphFileLine line) {
        return line.looksLikeComment()
                && !(hashtags
                        && HASHTAG.matcher(line.text()).matches()
                        && !edgeFields(line).isEmpty());
    }

    /** Returns the fields of a line that has the form of an edge, and an empty list for any other. */
    private static List<String> edgeFields(GraphFileLine line) {
        try {
            List<String> fields = EdgeLineSplitter.of(line);
            boolean edge = (fields.size() == 2 || (fields.size() == 3 && isWeight(fields.get(2))))
                    && !fields.contains("")
                    && !fields.get(0).matches("[#%]+(\\s.*)?");
            return edge ? fields : List.of();
        } catch (InputException e) {
            return List.of();
        }
    }

    private void noteCommentsThatFit(Consumer<String> notes) {
        Supplier<Stream<GraphFileLine>> fitting = () -> GraphFileLine.withComments(text)
                .filter(line -> isComment(line) && edgeFields(line).size() == width);
        fitting.get()
                .findFirst()
                .ifPresent(first ->
                        notes.accept("skipped as comments: " + fitting.get().count()
                                + " of the lines that could be edges, the first being line " + first.number() + " ('"
                                + first.excerpt() + "'); put a name that begins with # or % in quotes"));
    }

    /**
     * The first line is a header if it has the usual column names and they are not vertices later, or if it has words
     * and all later vertices are numbers.
     */
    private boolean isHeader(GraphFileLine first) {
        List<String> fields = EdgeLineSplitter.of(first);
        if (fields.size() < 2 || fields.size() > 3 || fields.stream().anyMatch(f -> f.isEmpty() || isNumber(f))) {
            return false;
        }
        List<String> names = fields.subList(0, 2);
        Supplier<Stream<String>> later = () -> lines().skip(1)
                .flatMap(line -> EdgeLineSplitter.of(line).stream().limit(2));
        if (names.stream().allMatch(name -> HEADING.matcher(name).matches())) {
            return later.get().noneMatch(names::contains);
        }
        return later.get().findAny().isPresent() && later.get().allMatch(EdgeListParser::isNumber);
    }

    private void parseLine(GraphFileLine line) {
        List<String> fields = EdgeLineSplitter.of(line);
        if (fields.size() < 2 || fields.size() > 3 || fields.contains("")) {
            throw line.fault("expected two vertices and perhaps a weight; start a title or comment with #");
        }
        if (fields.size() == 3 && !isWeight(fields.get(2))) {
            throw line.fault("a third field must be a weight other than 0; quote a name that has blanks, "
                    + "and start a title or comment with #");
        }
        if (listed > 0 && fields.size() != width) {
            throw line.fault("it has " + fields.size() + " fields, but the first edge has " + width);
        }
        width = fields.size();
        int a = builder.vertex(fields.get(0));
        int b = builder.vertex(fields.get(1));
        builder.join(a, b);
        listed++;
        loops += a == b ? 1 : 0;
    }

    private static void requireOneSpelling(UndirectedGraph graph) {
        Map<BigDecimal, String> seen = new TreeMap<>();
        for (int v = 0; v < graph.vertices(); v++) {
            String name = graph.name(v);
            String other = isNumber(name) ? seen.put(new BigDecimal(name), name) : null;
            if (other != null) {
                throw new InputException("'" + other + "' and '" + name + "' may be one vertex or two; "
                        + "spell it one way, or rename one of them");
            }
        }
    }

    private boolean mayBeCounts(GraphFileLine first, UndirectedGraph graph) {
        List<String> fields = EdgeLineSplitter.of(first);
        Integer vertices = Ints.tryParse(fields.get(0));
        return fields.size() == 2
                && fields.get(1).equals(Integer.toString(listed - 1))
                && vertices != null
                && vertices >= graph.vertices() - 2;
    }

    private static boolean isNumber(String field) {
        return NUMBER.matcher(field).matches();
    }

    /** Refuses zero, which means "no edge" in some files and not in others. */
    static boolean isWeight(String field) {
        String number = field.replace(',', '.');
        return isNumber(number) && Double.parseDouble(number) != 0;
    }

    static void noteLeftOut(int loops, boolean weights, Consumer<String> notes) {
        if (loops > 0) {
            notes.accept(loops + (loops == 1 ? " edge" : " edges") + " from a vertex to itself left out");
        }
        if (weights) {
            notes.accept("weights left out; every listed edge counts");
        }
    }
}
