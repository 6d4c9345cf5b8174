package io.kdemode.hardness.graph;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line of an edge list at semicolons, tabs or commas, whichever it has first in that order, or at blanks. */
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
        // The same text with whatever is quoted blotted out, so that nothing there separates.
        String bare =
                text.indexOf('"') < 0 ? text : QUOTED.matcher(text).replaceAll(m -> "_".repeat(m.end() - m.start()));
        Matcher tail = TAIL.matcher(bare);
        bare = BLANK.trimTrailingFrom(tail.find() ? bare.substring(0, tail.start()) : bare);
        if (bare.indexOf('"') >= 0) {
            throw line.fault("a quote is not closed");
        }
        CharMatcher separator = separator(bare);
        List<String> fields = new ArrayList<>();
        for (int from = 0; from <= bare.length(); ) {
            int found = separator.indexIn(bare, from);
            int to = found < 0 ? bare.length() : found;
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

    private static CharMatcher separator(String bare) {
        if (bare.contains(";")) {
            return CharMatcher.is(';');
        }
        if (bare.contains("\t") && !bare.contains(",\t") && !bare.contains("\t,")) {
            return CharMatcher.is('\t');
        }
        return bare.contains(",") ? CharMatcher.is(',') : BLANK;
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
