package io.kdemode.io.internal.text;

import io.kdemode.io.internal.number.LocaleNumbers;
import io.kdemode.io.internal.number.NumberListParser;
import io.kdemode.io.internal.table.FileColumn;
import io.kdemode.io.internal.table.FileColumn.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The first data rows of a table, and the kind of each column as inferred from them. */
record SampleRows(List<SampleLine> rows, Kind[] kinds) {
    static SampleRows of(List<SampleLine> rows, int width) {
        Kind[] kinds = new Kind[width];
        Arrays.setAll(kinds, c -> kind(rows, c));
        return new SampleRows(rows, kinds);
    }

    /** A mixed column counts as numeric when in doubt, so that a stray word gives an error and does not drop the column. */
    private static Kind kind(List<SampleLine> rows, int column) {
        int numbers = 0;
        int texts = 0;
        for (SampleLine row : rows) {
            numbers += row.token(column).isNumeric() ? 1 : 0;
            texts += row.token(column) == CellKind.TEXT ? 1 : 0;
        }
        if (numbers == 0) {
            return texts > 0
                    ? Kind.TEXT
                    : rows.stream().anyMatch(row -> CellKind.isNonFinite(row.cell(column))) ? Kind.NUMBER : Kind.EMPTY;
        }
        boolean numeric =
                numbers >= texts || distinct(rows, column, CellKind.NUMBER) >= distinct(rows, column, CellKind.TEXT);
        return numeric ? Kind.NUMBER : Kind.TEXT;
    }

    private static long distinct(List<SampleLine> rows, int column, CellKind token) {
        return rows.stream()
                .filter(row -> row.token(column) == token)
                .map(row -> row.cell(column))
                .distinct()
                .count();
    }

    int width() {
        return kinds.length;
    }

    /** Returns the numeric columns in which a line's cell is of a matching kind. */
    int[] where(SampleLine line, Predicate<CellKind> matches) {
        return IntStream.range(0, width())
                .filter(c -> kinds[c] == Kind.NUMBER && matches.test(line.token(c)))
                .toArray();
    }

    /** Tells whether a line has the table's width, not counting empty cells and empty columns at the end. */
    boolean fitsWidth(SampleLine line) {
        return line.trimmedWidth() <= width()
                && IntStream.range(line.width(), width()).allMatch(c -> kinds[c] == Kind.EMPTY);
    }

    /** Tells whether a line could be a row. */
    boolean accepts(SampleLine line) {
        return fitsWidth(line)
                && where(line, CellKind::isNumeric).length > 0
                && where(line, CellKind.TEXT::equals).length == 0;
    }

    /** Returns the length of a column's lists; 0 if it has none, or has single numbers too; or -1 if their lengths differ. */
    int listLength(int column) {
        if (rows.stream().anyMatch(row -> row.token(column) == CellKind.NUMBER)
                || rows.stream().noneMatch(row -> row.token(column) == CellKind.LIST)) {
            return 0;
        }
        List<String> cells = rows.stream()
                .filter(row -> row.token(column) != CellKind.MISSING)
                .map(row -> row.cell(column))
                .toList();
        int length = NumberListParser.commonLength(cells, FileColumn.CUT_SHORT_LENGTH);
        return length > 0 ? length : -1;
    }

    /**
     * Tells whether a line that begins with # fits the table, and so is a row and not a comment.
     *
     * @param labelFirst whether the first column is known to hold labels, even if they look like numbers
     * @param amongRows whether the rows have begun, so that one number is enough and a stray word beside it gives an error
     */
    boolean fitsDespiteHash(SampleLine line, char delimiter, boolean labelFirst, boolean amongRows) {
        boolean blanks = delimiter == CsvTokenizer.BLANKS;
        // In a column of numbers, a spreadsheet's error fits. So does ####, unless it may be a ruled line.
        boolean error =
                line.token(0) == CellKind.MISSING && !(line.cell(0).startsWith("###") && (width() == 1 || blanks));
        if (!fitsWidth(line) || !(error || (line.width() > 1 && (labelFirst || kinds[0] != Kind.NUMBER)))) {
            return false;
        }
        // A spreadsheet pads a comment with empty cells.
        if (!error && line.filled() == 1) {
            return false;
        }
        boolean prose = Arrays.stream(where(line, kind -> kind == CellKind.TEXT || kind == CellKind.NUMBER_WITH_SYMBOL))
                .anyMatch(c -> c > 0 && isProse(line.cell(c)));
        return !prose
                || (amongRows
                        && !blanks
                        && where(line, kind -> kind == CellKind.NUMBER || kind == CellKind.LIST).length > 0);
    }

    /** Tells a piece of a sentence, such as "seed 3" or "1]", from a number that is badly written, such as "(3.5)" or "5%". */
    private static boolean isProse(String cell) {
        return cell.chars().anyMatch(c -> Character.isLetter(c) || c == ' ')
                || cell.chars().filter(c -> "()[]{}".indexOf(c) >= 0).count() == 1;
    }

    /** Tells whether the first column counts the rows, from 0 or 1. */
    boolean isCounted() {
        double start = LocaleNumbers.guess(rows.get(0).cell(0));
        return start <= 1
                && IntStream.range(0, rows.size())
                        .allMatch(i -> LocaleNumbers.guess(rows.get(i).cell(0)) == start + i);
    }

    /** Tells whether the first column could be the row names of R or pandas. */
    boolean hasRowNames() {
        if (kinds[0] == Kind.TEXT || rows.stream().allMatch(SampleLine::quoted)) {
            return true;
        }
        return rows.stream().allMatch(row -> LocaleNumbers.isDigits(row.cell(0)))
                && IntStream.range(1, rows.size())
                        .allMatch(i -> LocaleNumbers.guess(rows.get(i).cell(0))
                                > LocaleNumbers.guess(rows.get(i - 1).cell(0)));
    }
}
