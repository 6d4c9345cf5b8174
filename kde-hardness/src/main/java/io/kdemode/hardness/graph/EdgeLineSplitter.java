package io.kdemode.hardness.graph;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line of an edge list at semicolons if it has any, or else at tabs, or else commas, or else blanks. */
final class EdgeLineSplitter {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    /** A comment, or the dictionary of attributes that NetworkX writes. */
    private static final Pattern TAIL = Pattern.compile("(?U)\\s(#(\\s|$)|\\{['\"}])");

    private static final Pattern SEVERAL_NUMBERS = Pattern.compile("(?U)[-+]?[\\d.]++\\s++[-+]?\\d[-+\\d.\\s]*+");
    private static final CharMatcher BLANK = CharMatcher.whitespace();
    private static final int MAX_LENGTH = 1 << 16;

    private EdgeLineSplitter() {}

    /** Returns the fields without their quotes. Empty ones at the end are left out. */
    static List<String> of(GraphFileLine line) {
        String text = line.text();
        if (text.length() > MAX_LENGTH) {
            throw line.fault("a line may have at most " + MAX_LENGTH + " characters");
        }
        // Quoted text is replaced by underscores, so that separators inside quotes are ignored.
        String masked =
                text.indexOf('"') < 0 ? text : QUOTED.matcher(text).replaceAll(m -> "_".repeat(m.end() - m.start()));
        Matcher tail = TAIL.matcher(masked);
        masked = BLANK.trimTrailingFrom(tail.find() ? masked.substring(0, tail.start()) : masked);
        if (masked.indexOf('"') >= 0) {
            throw line.fault("a quote is not closed");
        }
        CharMatcher separator = separator(masked);
        List<String> fields = new ArrayList<>();
        for (int from = 0; from <= masked.length(); ) {
            int found = separator.indexIn(masked, from);
            int to = found < 0 ? masked.length() : found;
            if (to > from || !separator.matches('\t')) {
                fields.add(unquote(BLANK.trimFrom(text.substring(from, to)), line));
            }
            from = to + 1;
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    private static CharMatcher separator(String masked) {
        if (masked.contains(";")) {
            return CharMatcher.is(';');
        }
        if (masked.contains("\t") && !masked.contains(",\t") && !masked.contains("\t,")) {
            return CharMatcher.is('\t');
        }
        return masked.contains(",") ? CharMatcher.is(',') : BLANK;
    }

    private static String unquote(String field, GraphFileLine line) {
        if (field.startsWith("\"") && field.endsWith("\"")) {
            return BLANK.trimFrom(field.substring(1, field.length() - 1).replace("\"\"", "\""));
        }
        if (SEVERAL_NUMBERS.matcher(field).matches()) {
            throw line.fault("blanks are mixed with another separator; use one of them");
        }
        return field;
    }
}
