package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.number.LocaleNumbers;
import io.kdemode.io.internal.table.FileColumn.Kind;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Decides whether a first line with numbers in it is a header, as pandas' 0,1,2 and a run of years are. */
final class NumericHeaderDetector {
    /** A line that counts 0, 1, 2 over this many columns is a header. */
    static final int LONG_RUN = 6;

    /** This many rows of fractions below a whole number suggest that the number is a name. */
    private static final int MANY_ROWS = 12;

    private NumericHeaderDetector() {}

    /**
     * Tells whether a line is a header, by comparing it with the rows below.
     *
     * @throws InputException if it could equally be a header or a row
     */
    static boolean isHeader(SampleLine line, SampleRows below, ReadJob job) {
        int[] numbers = below.where(line, CellKind.NUMBER::equals);
        int[] words = below.where(line, CellKind.TEXT::equals);
        if (numbers.length == 0 || below.rows().isEmpty()) {
            return words.length > 0;
        }
        boolean rising = rises(line, numbers);
        boolean digitsOnly = Arrays.stream(numbers).allMatch(c -> LocaleNumbers.isDigits(line.cell(c)));
        boolean counting = counts(line, numbers) && line.cell(numbers[0]).equals("0");
        if (line.cell(0).isEmpty()
                && rising
                && digitsOnly
                && below.kinds()[0] != Kind.EMPTY
                && (counting || below.rows().size() > 2)
                && below.hasRowNames()
                && (counting || numbers.length > 2 || isOutlier(line, numbers, below))) {
            return true;
        }
        boolean header;
        if (words.length > 0) {
            header = (rising && digitsOnly && numbers.length > 1 && (counting || words[0] == 0))
                    || (rising && isOutlier(line, numbers, below));
            if (!header && words.length <= numbers.length) {
                if (job.options().dropMissing() && !digitsOnly) {
                    return false;
                }
                throw ambiguity(
                        line,
                        "a row with " + MessageText.quote(line.cell(words[0])) + " in column " + (words[0] + 1)
                                + ", which holds numbers");
            }
            header = true;
        } else if (counting && !counts(below.rows().get(0), numbers.length > 1 ? numbers : new int[0])) {
            boolean enough = numbers.length > 2 || below.rows().size() >= MANY_ROWS;
            header = numbers.length >= LONG_RUN
                    || (enough && Arrays.stream(numbers).anyMatch(c -> areFractions(below, c)));
            if (!header && numbers.length > 2) {
                throw ambiguity(line, "a row of numbers");
            }
            if (!header) {
                job.note("line " + line.number() + " is read as a row; if it is pandas' header, give --header yes");
            }
        } else if (numbers.length > 1
                && below.kinds()[0] == Kind.TEXT
                && counts(line, numbers)
                && isOutlier(line, numbers, below)) {
            // A column of names, and then one for each year.
            header = true;
        } else if (rising
                && (numbers.length >= LONG_RUN || isEvenlySpaced(line, numbers))
                && isOutlier(line, numbers, below)
                && (numbers.length > 2 || (numbers.length > 1 && below.kinds()[0] == Kind.TEXT))) {
            throw ambiguity(line, "a row of numbers far from the others");
        } else if (numbers.length > 2
                && counts(line, numbers)
                && below.rows().size() >= MANY_ROWS
                && Arrays.stream(numbers).allMatch(c -> areFractions(below, c))) {
            throw ambiguity(line, "a row of numbers");
        } else {
            header = false;
        }
        if (header) {
            job.note("line " + line.number() + " is read as the header; if it is a row, give --header no");
        }
        return header;
    }

    private static InputException ambiguity(SampleLine line, String otherwise) {
        return new InputException("line " + line.number() + " may be a header, or " + otherwise
                + "; say which with --header yes or --header no");
    }

    private static boolean rises(SampleLine line, int[] columns) {
        return IntStream.range(1, columns.length).allMatch(i -> step(line, columns, i) > 0);
    }

    private static boolean isEvenlySpaced(SampleLine line, int[] columns) {
        return IntStream.range(2, columns.length)
                .allMatch(i -> Math.abs(step(line, columns, i) / step(line, columns, 1) - 1) < 0.01);
    }

    private static boolean counts(SampleLine line, int[] columns) {
        return columns.length > 0
                && Arrays.stream(columns).allMatch(c -> LocaleNumbers.isDigits(line.cell(c)))
                && IntStream.range(1, columns.length).allMatch(i -> step(line, columns, i) == 1);
    }

    private static double step(SampleLine line, int[] columns, int i) {
        return LocaleNumbers.guess(line.cell(columns[i])) - LocaleNumbers.guess(line.cell(columns[i - 1]));
    }

    private static boolean areFractions(SampleRows body, int column) {
        return body.rows().stream()
                .map(row -> row.cell(column))
                .allMatch(cell -> cell.isEmpty() || cell.contains(".") || cell.contains(",") || cell.contains("e"));
    }

    /** Tells whether every number lies farther from its column's range than that range is wide. */
    private static boolean isOutlier(SampleLine line, int[] columns, SampleRows body) {
        return body.rows().size() > 2
                && Arrays.stream(columns).allMatch(c -> {
                    var range = body.rows().stream()
                            .mapToDouble(row -> LocaleNumbers.guess(row.cell(c)))
                            .filter(Double::isFinite)
                            .summaryStatistics();
                    double value = LocaleNumbers.guess(line.cell(c));
                    double spread = range.getMax() - range.getMin();
                    return spread > 0 && (value > range.getMax() + spread || value < range.getMin() - spread);
                });
    }
}
