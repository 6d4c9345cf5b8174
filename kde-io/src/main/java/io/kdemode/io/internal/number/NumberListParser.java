package io.kdemode.io.internal.number;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses a vector that was printed into one cell: [0.1, 0.2], (0.1, 0.2), {0.1,0.2}, [0.1 0.2], array([0.1, 0.2],
 * dtype=float32), [np.float32(0.1), ...] and the like. Nested lists are flattened if they are equally long.
 */
public final class NumberListParser {
    private static final String OPENING = "[({<";
    private static final String CLOSING = "])}>";
    private static final int MAX_DEPTH = 8;

    /** Fewer whole numbers without brackets may be a date or a telephone number. */
    private static final int FEWEST_BARE_INTEGERS = 8;

    /** The names that languages print before a list or a number. Any other word makes the cell text. */
    private static final Pattern TYPE_NAME = Pattern.compile(
            "(?i)(\\w+\\.)*(c|list|decimal|(nd|device|mx|wrapped)?array|(array)?seq|(dense|s)?vec(tor)?|tensor|matrix|b?float\\d*|u?int\\d*|double|half|any)");

    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(np\\.)?(nan?|inf(inity)?|none|null|missing)");
    private static final Pattern ACCOUNTING = Pattern.compile("\\(\\d{1,3}(,\\d{3}){1,6}(\\.\\d+)?\\)");
    private static final Pattern FRACTION = Pattern.compile("(?<![\\d.])\\d++\\.\\d++(?!\\.)");

    /** What SQL, PostgreSQL's bounds, PyTorch's parameters, TensorFlow and Python's array module print around a list. */
    private static final Pattern WRAPPED = Pattern.compile(
            "(?s)(?:'|(?:\\[-?\\d++:\\d++]){1,8}=|Parameter containing:\\s++|<tf\\.[^\\[]*?numpy=\\s*+|array\\('\\w', )?+"
                    + "(.*?[\\])}])(?:'?::[\\w\\[\\]()]++|['>)])?");

    /** Two numbers after a bracket, a fraction in a call such as tensor(0.5), or five whole numbers with one separator. */
    private static final Pattern LIST_FRAGMENT = Pattern.compile(
            "\\[[-\\d.]++[-+\\d.ej]*+]?[, ]++\\[?[-\\d]|^[\\w.]++\\(-?\\d++\\.\\d|^-?\\d++([ ,;|])(-?\\d++\\1){3}-?\\d");

    private final byte[] text;
    private final int end;
    private final DecimalParser decimal = new DecimalParser();
    private double[] values = new double[16];
    private int count;
    private int at;
    private boolean cutShort;

    /**
     * The elements of a list. A missing one is NaN.
     *
     * @param cutShort whether the printer left elements out and wrote "..." for them
     */
    public record PrintedList(double[] values, boolean cutShort) {}

    private NumberListParser(String cell) {
        text = (cell.replace("\u2026", "...").replace('\u2212', '-') + '\0').getBytes(ISO_8859_1);
        end = text.length - 1;
    }

    /** Returns the list that a cell holds, or null if it is anything but a list of two or more numbers. */
    public static @Nullable PrintedList parse(String cell) {
        if (cell.length() < 5) {
            return null;
        }
        PrintedList list = parseUnwrapped(cell);
        if (list != null || isBare(cell) || cell.chars().noneMatch(c -> c == '[' || c == '{')) {
            return list;
        }
        Matcher wrapped = WRAPPED.matcher(cell);
        return wrapped.matches() ? parseUnwrapped(wrapped.group(1)) : null;
    }

    private static @Nullable PrintedList parseUnwrapped(String cell) {
        NumberListParser parser = new NumberListParser(cell);
        boolean bare = isBare(cell);
        boolean parsed = bare ? parser.elements(0, 0) : parser.element(0);
        // Without brackets, two numbers are more often a place than a vector.
        int fewest = bare
                ? (cell.contains(".") ? 3 : FEWEST_BARE_INTEGERS)
                : (parser.cutShort && FRACTION.matcher(cell).find() ? 1 : 2);
        return parsed && parser.at == parser.end && parser.count >= fewest
                ? new PrintedList(Arrays.copyOf(parser.values, parser.count), parser.cutShort)
                : null;
    }

    /** Tells whether a cell such as (1,234) may be an accountant's negative number. It is a list only among other lists. */
    public static boolean mayBeNegativeAmount(String cell) {
        return cell.startsWith("(") && ACCOUNTING.matcher(cell).matches();
    }

    /** Tells whether a cell is a list, or is mostly numbers in some other arrangement, such as a sparse vector. */
    public static boolean resemblesList(String cell) {
        long digits = cell.chars().filter(Character::isDigit).count();
        return parse(cell) != null
                || (digits > cell.chars().filter(Character::isLetter).count() / 4
                        && (FRACTION.matcher(cell).results().limit(2).count() == 2
                                || LIST_FRAGMENT.matcher(cell).find()));
    }

    /** Tells whether a cell begins with a number, and so has no brackets if it is a list. */
    public static boolean isBare(String cell) {
        return !cell.isEmpty() && "0123456789+-.\u2212".indexOf(cell.charAt(0)) >= 0;
    }

    /**
     * Returns the length of the first list among a column's cells, if most of the cells are lists of that length, and 0 if not.
     * Lists that were cut short count as {@code cutShortLength} long.
     */
    public static int commonLength(List<String> cells, int cutShortLength) {
        int first = 0;
        int margin = 0;
        boolean certain = false;
        for (String cell : cells) {
            PrintedList list = parse(cell);
            int length = list == null ? -1 : list.cutShort ? cutShortLength : list.values.length;
            first = first == 0 && length > 0 ? length : first;
            margin += length == first ? 1 : -1;
            certain |= list != null && !mayBeNegativeAmount(cell);
        }
        return certain && margin > 0 ? first : 0;
    }

    /** Parses elements up to a closing bracket, or to the end of the text if {@code closing} is 0. */
    private boolean elements(int closing, int depth) {
        int separator = 0;
        int length = 0;
        skipBlanks();
        boolean lists = text[at] == '[';
        while (text[at] != closing) {
            if (at == end) {
                // pandas shortens a long cell to "[0.1, 0.2, 0...".
                return cutShort;
            }
            int before = count;
            boolean list = text[at] == '[';
            if (!element(depth)) {
                return false;
            }
            // Parts of unequal shape are no array. Spark prints a sparse vector as (size, [indices], [values]).
            length = length == 0 ? count - before : length;
            if (count > before && (count - before != length || list != lists) && !cutShort) {
                return false;
            }
            int after = at;
            skipBlanks();
            int found = text[at] == ',' || text[at] == ';' || text[at] == '|' ? text[at++] : ' ';
            skipBlanks();
            boolean last = text[at] == closing || at == end;
            // Where the separators differ, the commas may be decimal marks.
            if (!last && (at == after || (separator != 0 && found != separator && !cutShort))) {
                return false;
            }
            separator = found;
        }
        at += closing == 0 ? 0 : 1;
        return true;
    }

    private boolean element(int depth) {
        int start = at;
        if (number()) {
            return true;
        }
        while (Character.isLetterOrDigit(text[at]) || "._+-".indexOf(text[at]) >= 0) {
            at++;
        }
        String word = new String(text, start, at - start, ISO_8859_1);
        int bracket = OPENING.indexOf(text[at]);
        if (bracket >= 0
                && depth < MAX_DEPTH
                && (word.isEmpty() || TYPE_NAME.matcher(word).matches())) {
            at++;
            return elements(CLOSING.charAt(bracket), depth + 1);
        } else if (text[at] == '=' && depth > 0 && count > 0) {
            skipKeywordArguments();
            return true;
        } else if (word.endsWith("...")) {
            cutShort = true;
            return true;
        }
        return NOT_FINITE.matcher(word).matches() && add(Double.NaN);
    }

    /** Parses a number, which may be in quotes or have Julia's or C's suffix for float32. */
    private boolean number() {
        int quote = text[at] == '\'' || text[at] == '"' ? 1 : 0;
        int after = decimal.scan(text, at + quote, '.');
        double value = decimal.value();
        if (Double.isNaN(value) || (quote == 1 ? text[after] != text[at] : text[after] == '.' || text[after] == 'e')) {
            return false;
        }
        if (text[after] == 'f') {
            text[after] = 'e';
            after = Math.max(after + 1, decimal.scan(text, at, '.'));
            value = decimal.value();
        }
        at = after + quote;
        return add(value);
    }

    /** Skips dtype=float32, shape=(3,) and the like, up to the bracket that closes their call. */
    private void skipKeywordArguments() {
        for (int open = 0; at < end && (open > 0 || text[at] != ')'); at++) {
            open += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
        }
    }

    private boolean add(double value) {
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
        }
        values[count++] = value;
        return true;
    }

    private void skipBlanks() {
        while (at < end && (text[at] & 0xFF) <= ' ') {
            at++;
        }
    }
}
