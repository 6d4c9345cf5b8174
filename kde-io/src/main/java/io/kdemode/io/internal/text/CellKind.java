package io.kdemode.io.internal.text;

import io.kdemode.io.internal.number.LocaleNumbers;
import io.kdemode.io.internal.number.NumberListParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell looks like, before the file's decimal mark is known. */
enum CellKind {
    NUMBER,
    /** A number with a currency sign, a percent sign, a trailing minus, brackets or the like. It is an error in a coordinate. */
    NUMBER_WITH_SYMBOL,
    /** A list of numbers. */
    LIST,
    /** Nothing, or a word for a value that is unknown or not finite. */
    MISSING,
    TEXT;

    private static final Set<String> MISSING_WORDS = Set.of(String.join(
                    " ",
                    " ? . .. ... - -- --- \u2013 \u2014 * na n/a n.a. <na> nan +nan -nan -nan(ind) nat null none nil missing \\n",
                    "inf +inf -inf infinity +infinity -infinity \u221E -\u221E",
                    "#n/a #nv #div/0! #value! #ref! #num! #name? #null!")
            .split(" "));

    private static final String SYMBOLS = "%\u2030\u00B0()[]{};,<>=~*\"' \u00A0\u202F\u2264\u2265";
    private static final int MAX_MISSING_WORD = 10;
    private static final int MAX_GROUPED_NUMBER = 30;

    /** The error values of Excel in any language, such as #SPILL! or #N/D, those of LibreOffice, and a number too wide for its cell. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile(
            "#[\u00A1\u00BF]?[\\p{Lu}\\p{Lo}][\\p{Lu}\\p{Lo}\\p{Lm}/0_.]*+[!?]|#\\p{Lu}/\\p{Lu}|#N/A .*|#{3,}|Err:\\d{3}"
                    + "|#(GETTING_DATA|HI\u00C1NYZIK|NEDOSTUPN\u00DD|NEN\u00CD_K_DISPOZICI|SAKNAS|YOK)");

    static CellKind of(String text) {
        if (!text.isEmpty() && beginsWord(text.charAt(0)) && !mayEndList(text.charAt(text.length() - 1))) {
            return isSpreadsheetError(text) ? MISSING : TEXT;
        }
        if (LocaleNumbers.isDigits(text) || !Double.isNaN(LocaleNumbers.guess(text))) {
            // Many groups of three digits, such as a row of bright pixels, are a list and not thousands.
            return text.length() > MAX_GROUPED_NUMBER && NumberListParser.parse(text) != null ? LIST : NUMBER;
        }
        if ((text.length() <= MAX_MISSING_WORD && MISSING_WORDS.contains(text.toLowerCase(Locale.ROOT)))
                || isSpreadsheetError(text)) {
            return MISSING;
        }
        if (!NumberListParser.mayBeNegativeAmount(text) && NumberListParser.parse(text) != null) {
            return LIST;
        }
        int from = text.startsWith("-") ? 1 : 0;
        int to = text.length() - (text.endsWith("-") && text.length() > 1 ? 1 : 0);
        while (from < to && isSymbol(text.charAt(from))) {
            from++;
        }
        while (from < to && isSymbol(text.charAt(to - 1))) {
            to--;
        }
        return Double.isNaN(LocaleNumbers.guess(text.substring(from, to))) ? TEXT : NUMBER_WITH_SYMBOL;
    }

    /** Tells whether a character is a letter that begins none of the words for a missing value. */
    static boolean beginsWord(int c) {
        int lower = c | 0x20;
        return lower >= 'a' && lower <= 'z' && lower != 'i' && lower != 'm' && lower != 'n';
    }

    /** Tells whether text spells NaN or infinity, as opposed to an absent value such as NA. */
    static boolean isNonFinite(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return MISSING_WORDS.contains(lower) && (lower.contains("nan") || lower.contains("inf"));
    }

    private static boolean mayEndList(char last) {
        return last == ')' || last == ']' || last == '}' || last == '.';
    }

    private static boolean isSpreadsheetError(String text) {
        return (text.startsWith("#") || text.startsWith("Err:"))
                && SPREADSHEET_ERROR.matcher(text).matches();
    }

    private static boolean isSymbol(char c) {
        return SYMBOLS.indexOf(c) >= 0 || Character.getType(c) == Character.CURRENCY_SYMBOL;
    }

    boolean isNumeric() {
        return this == NUMBER || this == NUMBER_WITH_SYMBOL || this == LIST;
    }
}
