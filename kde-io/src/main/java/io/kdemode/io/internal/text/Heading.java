package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Column.Kind;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Words;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stands above the rows of a table: perhaps titles, and perhaps a header.
 *
 * @param line the header
 * @param firstRow the index of the first line below all that
 */
record Heading(@Nullable Line line, int firstRow) {
    static Heading find(List<Line> lines, Body body, char delimiter, Job job) {
        Boolean told = job.options().header();
        int clean = 0;
        while (clean < lines.size() && !body.accepts(lines.get(clean))) {
            clean++;
        }
        // Of the lines without numbers above the first good row, the fullest is the header.
        int best = -1;
        for (int i = 0; i < clean && !Boolean.FALSE.equals(told); i++) {
            Line line = lines.get(i);
            if (namesColumns(line, body, delimiter) && (best < 0 || replaces(line, lines.get(best), body))) {
                best = i;
            }
        }
        if (best >= 0) {
            noteTitles(lines.subList(0, best), job);
            return new Heading(lines.get(best), best + 1);
        }
        int first = 0;
        while (first < clean && first < lines.size() - 1 && isTitle(lines.get(first), body, delimiter, told)) {
            first++;
        }
        Line line = lines.get(first);
        Body below = Body.of(
                body.rows().stream().filter(row -> row.number() > line.number()).toList(), body.width());
        boolean header = told != null ? told : body.spans(line) && FirstRow.isHeader(line, below, job);
        if (!header && first > 0 && told == null) {
            refuseMisfit(lines.get(first - 1), line, delimiter);
        }
        if (header && !body.spans(line) && !isShort(line, body, delimiter)) {
            throw new InputException("the header on line " + line.number() + " has " + Words.count(line.width(), "name")
                    + ", but the rows have " + body.width() + " cells");
        }
        noteTitles(lines.subList(0, first), job);
        return new Heading(header ? line : null, header ? first + 1 : first);
    }

    /**
     * Of two lines that are equally full, the lower is the header, unless it holds units such as (cm) or may be a row with
     * a stray word in it. That word is then reported.
     */
    private static boolean replaces(Line lower, Line upper, Body body) {
        boolean unnamedIndex = upper.cell(0).isEmpty() && upper.filled() == lower.filled() - 1;
        if (lower.filled() != upper.filled() && !unnamedIndex) {
            return lower.filled() > upper.filled();
        }
        boolean titled = lower.number() > upper.number() + 1
                || (body.width() == 1 && upper.cell(0).contains(" "));
        return !isUnits(lower) && (titled || body.where(lower, Token.TEXT::equals).length > 1);
    }

    static boolean isUnits(Line line) {
        List<String> units = Arrays.stream(line.cells())
                .filter(cell -> !cell.isEmpty() && !cell.equals("-"))
                .toList();
        return !line.hasNumber() && !units.isEmpty() && units.stream().allMatch(cell -> cell.matches("[(\\[].*[)\\]]"));
    }

    /** Tells whether a line is the dashes that Markdown and databases draw below a header. */
    static boolean isRule(Line line) {
        String all = String.join("", line.cells());
        return all.length() >= 3 * line.filled() && all.chars().allMatch(c -> "-+=:".indexOf(c) >= 0);
    }

    private static boolean namesColumns(Line line, Body body, char delimiter) {
        if (isShort(line, body, delimiter)) {
            return Arrays.stream(line.tokens()).noneMatch(Token::isNumeric)
                    || (line.quoted() && body.rows().get(0).quoted());
        }
        // A title that a spreadsheet padded with empty cells is no header.
        boolean full = line.filled() > 1
                || body.where(line, token -> true).length == 1
                || line.cell(0).isEmpty();
        // A sheet stores no cell for a last column without a name.
        boolean most = delimiter == Table.CELLS && line.reach() <= body.width() && 2 * line.filled() > body.width();
        return (body.spans(line) || most)
                && full
                && body.where(line, Token.NUMBER::equals).length == 0
                && body.where(line, Token.TEXT::equals).length > 0;
    }

    /** R's write.table gives its row names no name, so that its header is one cell short. */
    static boolean isShort(Line line, Body body, char delimiter) {
        if (delimiter == Table.CELLS || line.width() != body.width() - 1 || body.spans(line) || !body.hasRowNames()) {
            return false;
        }
        // Below a single name, 1,5 and 2,5 are more likely numbers than row names with values. Rows that
        // merely rise are more likely a header that lacks a name.
        return body.kinds()[0] == Kind.TEXT
                || body.rows().get(0).quoted()
                || delimiter == Tokenizer.BLANKS
                || (body.isCounted() && (delimiter != ',' || body.width() > 2));
    }

    private static boolean isTitle(Line line, Body body, char delimiter, @Nullable Boolean told) {
        if (body.where(line, Token::isNumeric).length == 0) {
            boolean words = Arrays.asList(line.tokens()).contains(Token.TEXT);
            boolean padded = line.filled() == 1 && body.width() > 1 && body.kinds()[0] != Kind.TEXT;
            boolean lone = line.filled() == 1
                    && body.width() > 2
                    && told == null
                    && line.cell(0).contains(" ");
            return words
                    && (!body.spans(line) || padded || lone)
                    && !(Boolean.TRUE.equals(told) && isShort(line, body, delimiter));
        }
        // Prose with a number in it, such as "Run 7 of 9", but not a row whose label has a delimiter in it.
        int shift = line.width() - body.width();
        boolean row = shift > 0
                && body.kinds()[0] == Kind.TEXT
                && Arrays.stream(body.where(line, token -> true))
                        .allMatch(c -> line.token(c + shift).isNumeric());
        return !body.spans(line)
                && !row
                && line.token(0) == Token.TEXT
                && (body.kinds()[0] == Kind.NUMBER || body.where(line, Token.TEXT::equals).length > 0);
    }

    /** Names directly above the rows, but too few or too many of them, are a fault and not a title. */
    private static void refuseMisfit(Line above, Line row, char delimiter) {
        boolean names = !above.hasNumber() && above.number() + 1 == row.number() && above.width() != row.width();
        boolean split = delimiter == ',' && row.width() > above.width() && row.width() <= 2 * above.width();
        boolean digits = Arrays.stream(row.cells()).noneMatch(cell -> cell.contains("."));
        if (names
                && delimiter != Tokenizer.BLANKS
                && delimiter != Table.CELLS
                && (above.reach() > 1 || (split && digits))) {
            throw new InputException("line " + row.number() + " has " + Words.count(row.width(), "cell")
                    + ", but the header on line " + above.number()
                    + " has " + above.width() + "; if that is a title, give --header no"
                    + (!split
                            ? ""
                            : above.width() == 1 ? Outline.COMMA_HINT : "; numbers with commas in them need quotes"));
        }
    }

    private static void noteTitles(List<Line> titles, Job job) {
        if (!titles.isEmpty()) {
            job.note("skipped " + Words.count(titles.size(), "line") + " above the table, beginning "
                    + Words.quote(String.join(" ", titles.get(0).cells()).strip()));
        }
    }
}
