package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.FileColumn.Kind;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header of a table, and any title lines above it.
 *
 * @param line the header
 * @param firstRow the index of the first line below the titles and the header
 */
record TableHeader(@Nullable SampleLine line, int firstRow) {
    static TableHeader find(List<SampleLine> lines, SampleRows body, char delimiter, ReadJob job) {
        Boolean told = job.options().header();
        int clean = 0;
        while (clean < lines.size() && !body.accepts(lines.get(clean))) {
            clean++;
        }
        // Of the lines without numbers above the first good row, the fullest is the header.
        int best = -1;
        for (int i = 0; i < clean && !Boolean.FALSE.equals(told); i++) {
            SampleLine line = lines.get(i);
            if (namesColumns(line, body, delimiter) && (best < 0 || replaces(line, lines.get(best), body))) {
                best = i;
            }
        }
        if (best >= 0) {
            noteTitles(lines.subList(0, best), job);
            return new TableHeader(lines.get(best), best + 1);
        }
        int first = 0;
        while (first < clean && first < lines.size() - 1 && isTitle(lines.get(first), body, delimiter, told)) {
            first++;
        }
        SampleLine line = lines.get(first);
        SampleRows below = SampleRows.of(
                body.rows().stream().filter(row -> row.number() > line.number()).toList(), body.width());
        boolean header = told != null ? told : body.fitsWidth(line) && NumericHeaderDetector.isHeader(line, below, job);
        if (!header && first > 0 && told == null) {
            refuseHeaderOfWrongWidth(lines.get(first - 1), line, delimiter);
        }
        if (header && !body.fitsWidth(line) && !lacksRowNameCell(line, body, delimiter)) {
            throw new InputException("the header on line " + line.number() + " has "
                    + MessageText.count(line.width(), "name") + ", but the rows have " + body.width() + " cells");
        }
        noteTitles(lines.subList(0, first), job);
        return new TableHeader(header ? line : null, header ? first + 1 : first);
    }

    /**
     * Of two lines that are equally full, the lower is the header, unless it holds units such as (cm) or may be a row with
     * a stray word in it, which then gives an error.
     */
    private static boolean replaces(SampleLine lower, SampleLine upper, SampleRows body) {
        boolean unnamedIndex = upper.cell(0).isEmpty() && upper.filled() == lower.filled() - 1;
        if (lower.filled() != upper.filled() && !unnamedIndex) {
            return lower.filled() > upper.filled();
        }
        boolean titled = lower.number() > upper.number() + 1
                || (body.width() == 1 && upper.cell(0).contains(" "));
        return !isUnits(lower) && (titled || body.where(lower, CellKind.TEXT::equals).length > 1);
    }

    static boolean isUnits(SampleLine line) {
        List<String> units = Arrays.stream(line.cells())
                .filter(cell -> !cell.isEmpty() && !cell.equals("-"))
                .toList();
        return !line.hasNumber() && !units.isEmpty() && units.stream().allMatch(cell -> cell.matches("[(\\[].*[)\\]]"));
    }

    /** Tells whether a line is the dashes that Markdown and databases draw below a header. */
    static boolean isDashes(SampleLine line) {
        String all = String.join("", line.cells());
        return all.length() >= 3 * line.filled() && all.chars().allMatch(c -> "-+=:".indexOf(c) >= 0);
    }

    private static boolean namesColumns(SampleLine line, SampleRows body, char delimiter) {
        if (lacksRowNameCell(line, body, delimiter)) {
            return Arrays.stream(line.tokens()).noneMatch(CellKind::isNumeric)
                    || (line.quoted() && body.rows().get(0).quoted());
        }
        // A title that a spreadsheet padded with empty cells is no header.
        boolean full = line.filled() > 1
                || body.where(line, token -> true).length == 1
                || line.cell(0).isEmpty();
        // A sheet stores no cell for a last column without a name.
        boolean most = delimiter == TextTableReader.CELLS
                && line.trimmedWidth() <= body.width()
                && 2 * line.filled() > body.width();
        return (body.fitsWidth(line) || most)
                && full
                && body.where(line, CellKind.NUMBER::equals).length == 0
                && body.where(line, CellKind.TEXT::equals).length > 0;
    }

    /** R's write.table gives its row names no name, so that its header is one cell short. */
    static boolean lacksRowNameCell(SampleLine line, SampleRows body, char delimiter) {
        if (delimiter == TextTableReader.CELLS
                || line.width() != body.width() - 1
                || body.fitsWidth(line)
                || !body.hasRowNames()) {
            return false;
        }
        // With commas and two columns, 1,5 and 2,5 are more likely decimals than row names with values.
        // A first column that rises without counting 1, 2, 3 is more likely data whose name is missing.
        return body.kinds()[0] == Kind.TEXT
                || body.rows().get(0).quoted()
                || delimiter == CsvTokenizer.BLANKS
                || (body.isCounted() && (delimiter != ',' || body.width() > 2));
    }

    private static boolean isTitle(SampleLine line, SampleRows body, char delimiter, @Nullable Boolean told) {
        if (body.where(line, CellKind::isNumeric).length == 0) {
            boolean words = Arrays.asList(line.tokens()).contains(CellKind.TEXT);
            boolean padded = line.filled() == 1 && body.width() > 1 && body.kinds()[0] != Kind.TEXT;
            boolean lone = line.filled() == 1
                    && body.width() > 2
                    && told == null
                    && line.cell(0).contains(" ");
            return words
                    && (!body.fitsWidth(line) || padded || lone)
                    && !(Boolean.TRUE.equals(told) && lacksRowNameCell(line, body, delimiter));
        }
        // Prose with a number in it, such as "Run 7 of 9", but not a row whose label has a delimiter in it.
        int shift = line.width() - body.width();
        boolean row = shift > 0
                && body.kinds()[0] == Kind.TEXT
                && Arrays.stream(body.where(line, token -> true))
                        .allMatch(c -> line.token(c + shift).isNumeric());
        return !body.fitsWidth(line)
                && !row
                && line.token(0) == CellKind.TEXT
                && (body.kinds()[0] == Kind.NUMBER || body.where(line, CellKind.TEXT::equals).length > 0);
    }

    /** Refuses a line of names directly above the rows that has too few or too many cells, so that it is not skipped as a title. */
    private static void refuseHeaderOfWrongWidth(SampleLine above, SampleLine row, char delimiter) {
        boolean names = !above.hasNumber() && above.number() + 1 == row.number() && above.width() != row.width();
        boolean split = delimiter == ',' && row.width() > above.width() && row.width() <= 2 * above.width();
        boolean digits = Arrays.stream(row.cells()).noneMatch(cell -> cell.contains("."));
        if (names
                && delimiter != CsvTokenizer.BLANKS
                && delimiter != TextTableReader.CELLS
                && (above.trimmedWidth() > 1 || (split && digits))) {
            throw new InputException("line " + row.number() + " has " + MessageText.count(row.width(), "cell")
                    + ", but the header on line " + above.number()
                    + " has " + above.width() + "; if that is a title, give --header no"
                    + (!split
                            ? ""
                            : above.width() == 1
                                    ? CsvDialect.COMMA_HINT
                                    : "; numbers with commas in them need quotes"));
        }
    }

    private static void noteTitles(List<SampleLine> titles, ReadJob job) {
        if (!titles.isEmpty()) {
            job.note("skipped " + MessageText.count(titles.size(), "line") + " above the table, beginning "
                    + MessageText.quote(titles.get(0).text()));
        }
    }
}
