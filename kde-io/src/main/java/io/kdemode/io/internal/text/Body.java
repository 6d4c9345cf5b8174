package io.kdemode.io.internal.text;

import io.kdemode.io.internal.table.Column.Kind;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the rows of a sample show about their columns. */
record Body(List<Line> rows, Kind[] kinds) {
    static Body of(List<Line> rows, int width) {
        Kind[] kinds = new Kind[width];
        for (int c = 0; c < width; c++) {
            kinds[c] = kind(rows, c);
        }
        return new Body(rows, kinds);
    }

    /** Doubt goes to numbers: a stray word in a column of numbers is then reported, and not the column lost. */
    private static Kind kind(List<Line> rows, int column) {
        int numbers = 0;
        int texts = 0;
        for (Line row : rows) {
            numbers += row.token(column).isNumeric() ? 1 : 0;
            texts += row.token(column) == Token.TEXT ? 1 : 0;
        }
        if (numbers == 0) {
            return texts > 0
                    ? Kind.TEXT
                    : rows.stream().anyMatch(row -> Token.isNonFinite(row.cell(column))) ? Kind.NUMBER : Kind.EMPTY;
        }
        boolean numeric =
                numbers >= texts || distinct(rows, column, Token.NUMBER) >= distinct(rows, column, Token.TEXT);
        return numeric ? Kind.NUMBER : Kind.TEXT;
    }

    private static long distinct(List<Line> rows, int column, Token token) {
        return rows.stream()
                .filter(row -> row.token(column) == token)
                .map(row -> row.cell(column))
                .distinct()
                .count();
    }

    int width() {
        return kinds.length;
    }

    /** Returns the columns of numbers in which a line has a cell of some look. */
    int[] where(Line line, Predicate<Token> look) {
        return IntStream.range(0, width())
                .filter(c -> kinds[c] == Kind.NUMBER && look.test(line.token(c)))
                .toArray();
    }

    /** Tells whether a line has nothing beyond the columns, and lacks none but empty ones. */
    boolean spans(Line line) {
        return line.reach() <= width() && IntStream.range(line.width(), width()).allMatch(c -> kinds[c] == Kind.EMPTY);
    }

    /** Tells whether a line could be a row. */
    boolean accepts(Line line) {
        return spans(line) && where(line, Token::isNumeric).length > 0 && where(line, Token.TEXT::equals).length == 0;
    }

    /** Returns the length of a column's lists, 0 if it has none or has single numbers too, or -1 if most do not have the length of the first. */
    int listLength(int column) {
        int first = 0;
        int margin = 0;
        for (Line row : rows) {
            Token token = row.token(column);
            if (token == Token.NUMBER) {
                return 0;
            }
            double[] list = token == Token.LIST ? Brackets.parse(row.cell(column)) : null;
            first = first == 0 && list != null ? list.length : first;
            margin += token == Token.MISSING ? 0 : list != null && list.length == first ? 1 : -1;
        }
        return first > 0 && margin <= 0 ? -1 : first;
    }

    /** Tells whether the first column counts the rows, from 0 or 1. */
    boolean isCounted() {
        double start = Spelling.guess(rows.get(0).cell(0));
        return start <= 1
                && IntStream.range(0, rows.size())
                        .allMatch(i -> Spelling.guess(rows.get(i).cell(0)) == start + i);
    }

    /** Tells whether the first column could be the row names of R or pandas. */
    boolean hasRowNames() {
        if (kinds[0] == Kind.TEXT || rows.stream().allMatch(Line::quoted)) {
            return true;
        }
        return rows.stream().allMatch(row -> Spelling.isNatural(row.cell(0)))
                && IntStream.range(1, rows.size())
                        .allMatch(i -> Spelling.guess(rows.get(i).cell(0))
                                > Spelling.guess(rows.get(i - 1).cell(0)));
    }
}
