package io.kdemode.hardness.graph;

import io.kdemode.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** Reads a graph from a DIMACS file or an edge list. The content says which it is, and it may be gzipped. */
public final class GraphReader {
    private GraphReader() {}

    /**
     * Reads a stream to its end, and leaves it open.
     *
     * @param source what messages call the stream
     * @param notes is told what was left out, and where the file could also be read in another way
     * @throws InputException if the content is no graph, is cut off or is too large
     */
    public static UndirectedGraph read(InputStream in, String source, Consumer<String> notes) throws IOException {
        Consumer<String> named = note -> notes.accept(source + ": " + note);
        try {
            String text = GraphFileDecoder.decode(in, named);
            return DimacsParser.recognises(text) ? DimacsParser.parse(text, named) : EdgeListParser.parse(text, named);
        } catch (InputException e) {
            throw new InputException(source + ": " + e.getMessage(), e);
        }
    }
}
