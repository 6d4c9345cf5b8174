package io.kdemode.hardness.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kdemode.api.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphReaderTest {
    private static final String DIMACS = "c a triangle with a tail\np edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n";
    private static final String NAMED = "source,target\n\"Ann, B\",Zoë\nZoë,c\n# a comment\nc,\"Ann, B\"\n";
    private static final List<String> EDGES = List.of("1-2", "1-3", "2-3", "3-4");

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                DIMACS,
                "p col 4 4\r\n\r\ne\t1\t2\r\nc between\r\n e 2 3 \r\ne 3 1\r\ne 3 4",
                "p edge 4 5\ne 1 2\ne 2 1\ne 2 3\ne 1 3\ne 3 4\n",
                "p edge 4 4\ne 1 2\ne 2 1\ne 2 3\ne 1 3\ne 3 4\n",
                "1 2\n2 3\n1 3\n3 4\n",
                "# SNAP\n% KONECT\n1\t2\r2\t3\r3\t1\r3\t4\r2\t1\r",
                "1,2,\n2, 3\n,,\n\"1\",\"3\"\n3,\t4\n",
                "1;2\n2;3\n1;3\n3;4 # the tail\n",
                "1 2 {}\n2 3 {'weight': 2, 'colour': 'red'}\n1 3 {}\n3\u00a04 {}\n"
            })
    void readsEverySpellingOfOneGraph(String text) {
        assertThat(edges(read(text))).isEqualTo(EDGES);
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            first,second/1,2/2,3/1,3/3,4                | read as a header
            1;2;0,5/2;3;1/1;3;-2/3;4;1e3                | weights left out
            1 2/2 2/2 3/1 3/3 4                         | 1 edge from a vertex to itself
            p edge 4 4/n 1 7/e 1 2/e 2 3/e 1 3/e 3 4    | weights left out
            3 4/1 2/2 3/1 3/2 1                         | if it counts the vertices and edges
            """)
    void saysWhatItLeftOut(String lines, String note) {
        assertThat(edges(read(lines.replace('/', '\n')))).isEqualTo(EDGES);
        assertThat(notes).singleElement().asString().startsWith("g: ").contains(note);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void readsNamesInAnyEncoding(String charset) {
        byte[] bytes = NAMED.getBytes(Charset.forName(charset));
        assertThat(edges(read(bytes))).containsExactly("Ann, B-Zoë", "Ann, B-c", "Zoë-c");
        assertThat(edges(read(gzip(bytes)))).hasSize(3);
    }

    @Test
    void doesNotMistakeVerticesForKeywords() {
        assertThat(edges(read("c e\np e\nc p\n"))).containsExactly("c-e", "c-p", "e-p");
        assertThat(edges(read("source target\nsource a\n"))).containsExactly("a-source", "source-target");
        assertThat(edges(read("\uFEFF1 2\n"))).containsExactly("1-2");
        assertThat(read("p edge 3 0").vertices()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                              | there are no edges
            source,target                   | no edges after this header
            p edge 3 2/e 1 2                | promises 2 edges, but 1 are listed; the file is cut off
            p edge 3 1/e 1 2/e 2 3          | promises 1 edges, but 2 are listed
            p edge 3 1/e 0 1                | line 2 (
            p edge 3 1/e 1 4                | a vertex must be a whole number from 1 to 3
            p edge 3 1/e 1                  | e VERTEX VERTEX
            p edge 2000000000 1             | the number of vertices must be a whole number from 1 to 4096
            p edge 3 0/p edge 3 0           | more than one
            p sp 2 1/a 1 2 5                | p edge VERTICES EDGES
            p edge 2 1/x 1 2                | starts with c, p, e or n
            c no problem line/e 1 2/e 2 3   | must come before the first edge
            e 1 2/e 2 3                     | must come before the first edge
            1 2/3                           | line 2 (
            1,,2                            | expected two vertices
            0 1 1 0/1 0 1 1                 | expected two vertices
            1 2/2 3 4                       | it has 3 fields, but the first edge has 2
            1 2 1/2 3 0                     | a weight other than 0
            New York Boston                 | quote a name that has blanks
            1 2 0,5                         | blanks are mixed with another separator
            1,"2                            | a quote is not closed
            1 2/2.0 3                       | may be one vertex or two
            """)
    void namesTheFault(String lines, String message) {
        refuses(lines.replace('/', '\n').getBytes(UTF_8), message);
    }

    @Test
    void keepsToItsLimits() {
        String path = IntStream.range(0, UndirectedGraph.MAX_VERTICES)
                .mapToObj(v -> v + " " + (v + 1) + "\n")
                .collect(Collectors.joining());
        refuses(path.getBytes(UTF_8), "at most 4096 vertices");
        refuses(gzip(new byte[GraphFileDecoder.MAX_BYTES + 1]), "at most 64 MB");
        refuses(("1 " + "2".repeat(70_000)).getBytes(UTF_8), "a line may have at most");
        refuses(new byte[] {'5', '4', '\n', 1, 2, 3}, "not a text file");
    }

    @Test
    void noCutOffFileThatKnowsItsLengthPassesForTheWhole() {
        byte[] zipped = gzip(NAMED.getBytes(UTF_8));
        for (int length = 0; length < zipped.length; length++) {
            refuses(Arrays.copyOf(zipped, length), "");
        }
        for (int length = DIMACS.indexOf("p edge"); length < DIMACS.length() - 1; length++) {
            refuses(DIMACS.substring(0, length).getBytes(UTF_8), "");
        }
    }

    @Property(seed = "41", tries = 5000)
    void aDamagedFileGivesAGraphOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        String text =
                List.of(DIMACS, NAMED, "1 2 0.5\n2 3 1e3 {}\n", "1\t2\n2\t3\n").get(random.nextInt(4));
        byte[] bytes = text.getBytes(Charset.forName(random.nextInt(5) == 0 ? "UTF-16" : "UTF-8"));
        bytes = random.nextInt(5) == 0 ? gzip(bytes) : bytes;
        String likely = "0123456789 \t\n\r,;\"#%{}-.cepn";
        for (int changes = random.nextInt(4); changes > 0; changes--) {
            bytes[random.nextInt(bytes.length)] = (byte)
                    (random.nextInt(4) == 0 ? random.nextInt(256) : likely.charAt(random.nextInt(likely.length())));
        }
        try {
            UndirectedGraph graph =
                    read(Arrays.copyOf(bytes, random.nextBoolean() ? bytes.length : random.nextInt(bytes.length)));
            assertThat(graph.vertices()).isPositive();
            assertThat(edges(graph)).hasSize(graph.edges());
            Statistics.collect("read");
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("g: ");
            Statistics.collect("refused");
        }
        Statistics.coverage(cases ->
                List.of("read", "refused").forEach(c -> cases.check(c).percentage(p -> p > 10)));
    }

    private void refuses(byte[] bytes, String message) {
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("g: ")
                .hasMessageContaining(message);
    }

    private UndirectedGraph read(String text) {
        return read(text.getBytes(UTF_8));
    }

    private UndirectedGraph read(byte[] bytes) {
        try {
            return GraphReader.read(new ByteArrayInputStream(bytes), "g", notes::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> edges(UndirectedGraph graph) {
        List<String> edges = new ArrayList<>();
        for (int a = 0; a < graph.vertices(); a++) {
            for (int b = 0; b < graph.vertices(); b++) {
                if (graph.adjacent(a, b) && graph.name(a).compareTo(graph.name(b)) < 0) {
                    edges.add(graph.name(a) + "-" + graph.name(b));
                }
            }
        }
        Collections.sort(edges);
        return edges;
    }

    private static byte[] gzip(byte[] bytes) {
        var zipped = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return zipped.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "\t", " ", ";"})
    void readsVerticesThatAreHashtags(String separator) {
        String text = "# tags\n" + "#ai,#ml\n#ml,data\nai2,#ml\ndata,ai2\n".replace(",", separator);
        assertThat(edges(read(text))).hasSize(4);
        assertThat(notes).isEmpty();
    }

    @Test
    void warnsOfACommentThatCouldBeAnEdge() {
        assertThat(edges(read("a,b\n#ai,b\n%c,a\n"))).hasSize(1);
        assertThat(notes).singleElement().asString().contains("2 of the lines", "#ai,b", "quotes");
    }
}
