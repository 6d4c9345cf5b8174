package io.kdemode.io.internal.text;

import java.util.Locale;
import java.util.Set;

/** What a cell looks like, before the file's decimal mark is known. */
enum Token {
    NUMBER,
    /** A number with a currency sign, a percent sign, brackets or the like. It is not read, nor taken for a label. */
    ADORNED,
    /** Numbers in square brackets. */
    LIST,
    /** Nothing, or a word for a value that is unknown or not finite. */
    MISSING,
    TEXT;

    private static final Set<String> GAPS = Set.of(
            "",
            "?",
            ".",
            "..",
            "...",
            "-",
            "--",
            "---",
            "\u2013",
            "\u2014",
            "*",
            "na",
            "n/a",
            "n.a.",
            "<na>",
            "nan",
            "+nan",
            "-nan",
            "-nan(ind)",
            "nat",
            "null",
            "none",
            "nil",
            "missing",
            "\\n",
            "inf",
            "+inf",
            "-inf",
            "infinity",
            "+infinity",
            "-infinity",
            "\u221E",
            "-\u221E",
            "#n/a",
            "#nv",
            "#div/0!",
            "#value!",
            "#ref!",
            "#num!",
            "#name?",
            "#null!");

    private static final String ORNAMENTS = "%\u2030\u00B0()[]{};,<>=~*\"' \u00A0\u202F\u2264\u2265";
    private static final int MAX_GAP = 10;

    static Token of(String text) {
        if (!text.isEmpty() && beginsWord(text.charAt(0))) {
            return TEXT;
        }
        if (Spelling.isNatural(text) || !Double.isNaN(Spelling.guess(text))) {
            return NUMBER;
        }
        if (text.length() <= MAX_GAP && GAPS.contains(text.toLowerCase(Locale.ROOT))) {
            return MISSING;
        }
        if (Brackets.parse(text) != null) {
            return LIST;
        }
        int from = text.startsWith("-") ? 1 : 0;
        int to = text.length();
        while (from < to && isOrnament(text.charAt(from))) {
            from++;
        }
        while (from < to && isOrnament(text.charAt(to - 1))) {
            to--;
        }
        return Double.isNaN(Spelling.guess(text.substring(from, to))) ? TEXT : ADORNED;
    }

    /** Tells whether a character is a letter with which no word for a gap begins. */
    static boolean beginsWord(int c) {
        int lower = c | 0x20;
        return lower >= 'a' && lower <= 'z' && lower != 'i' && lower != 'm' && lower != 'n';
    }

    /** Tells whether text is the NaN or infinity that a computation left, and not a value that nobody entered. */
    static boolean isNonFinite(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return GAPS.contains(lower) && (lower.contains("nan") || lower.contains("inf"));
    }

    private static boolean isOrnament(char c) {
        return ORNAMENTS.indexOf(c) >= 0 || Character.getType(c) == Character.CURRENCY_SYMBOL;
    }

    boolean isNumeric() {
        return this == NUMBER || this == ADORNED || this == LIST;
    }
}
