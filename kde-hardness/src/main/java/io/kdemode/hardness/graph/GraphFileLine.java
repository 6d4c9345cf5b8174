package io.kdemode.hardness.graph;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Streams;
import io.kdemode.api.InputException;
import java.util.Objects;
import java.util.stream.Stream;

/** A line of a graph file, with its number from 1 and without the blanks around it. */
record GraphFileLine(long number, String text) {
    private static final int MAX_QUOTED = 40;

    /** Lazily returns the lines that are not empty and do not start with {@code #} or {@code %}. */
    static Stream<GraphFileLine> of(String text) {
        return withComments(text).filter(line -> !line.looksLikeComment());
    }

    /** Returns the lines that are not empty. */
    static Stream<GraphFileLine> withComments(String text) {
        return Streams.mapWithIndex(
                        text.lines(),
                        (line, index) -> new GraphFileLine(
                                index + 1, CharMatcher.whitespace().trimFrom(Objects.requireNonNull(line))))
                .filter(line -> !line.text.isEmpty());
    }

    boolean looksLikeComment() {
        return text.startsWith("#") || text.startsWith("%");
    }

    /** Returns an error that names this line and quotes it. */
    InputException fault(String problem) {
        return new InputException("line " + number + " ('" + excerpt() + "'): " + problem);
    }

    String excerpt() {
        return Ascii.truncate(text, MAX_QUOTED, "...");
    }
}
