package io.kdemode.spark.submit;

import io.kdemode.api.InputException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Picks a frame's columns by names, globs, numbers from 1 and ranges. */
record ColumnPatterns(List<String> names) {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})|(\\d{0,9})-(\\d{0,9})");

    /** Returns the columns in the order in which an option's values ask for them. */
    List<String> select(String option, List<String> values) {
        Set<String> picked = new LinkedHashSet<>();
        for (String value : values) {
            // A name may hold commas.
            for (String term : names.contains(value) ? new String[] {value} : value.split("\\s*,\\s*", -1)) {
                List<String> matches = names.contains(term) ? List.of(term) : match(term);
                if (matches.isEmpty()) {
                    throw new InputException(option + ": no column matches '" + term + "'; the " + names.size()
                            + " columns are " + String.join(", ", names.subList(0, Math.min(12, names.size())))
                            + (names.size() > 12 ? ", ..." : ""));
                }
                picked.addAll(matches);
            }
        }
        return List.copyOf(picked);
    }

    private List<String> match(String term) {
        Matcher range = RANGE.matcher(term);
        if (range.matches() && !term.equals("-")) {
            int first = number(range.group(range.group(1) != null ? 1 : 2), 1);
            int last = range.group(1) != null ? first : number(range.group(3), names.size());
            return 1 <= first && first <= last && last <= names.size() ? names.subList(first - 1, last) : List.of();
        }
        Pattern glob =
                Pattern.compile(Pattern.quote(term).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"), Pattern.DOTALL);
        return names.stream().filter(glob.asMatchPredicate()).toList();
    }

    private static int number(String digits, int otherwise) {
        return digits.isEmpty() ? otherwise : Integer.parseInt(digits);
    }
}
