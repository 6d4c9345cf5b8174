package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.number.LocaleNumbers;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import java.util.List;

/** The decimal mark of a file. Only unambiguous cells decide it; a cell such as 1,234 never does. */
final class DecimalMark {
    /** The mark until it is decided. It equals no byte, so it never matches. */
    private static final char UNKNOWN = '\uFFFF';

    private static final String REMEDY = "give the decimal mark with --decimal . or --decimal ,";

    private final ReadJob job;
    private char point;

    /** Whether a cell or an option has proved the mark. Only then may the other mark separate thousands. */
    private boolean certain;

    /** Starts with the user's decimal mark, or else with one that is presumed, which may be 0 for none. */
    DecimalMark(ReadJob job, char presumed) {
        this.job = job;
        certain = job.options().decimal() != 0;
        point = certain ? job.options().decimal() : presumed != 0 ? presumed : UNKNOWN;
    }

    char point() {
        return point;
    }

    /** Decides the mark from the first rows, if they show it. Where the delimiter is a semicolon, even 1.234 may be a whole number. */
    void learn(List<SampleLine> lines, int[] columns, boolean semicolons) {
        if (point != UNKNOWN) {
            return;
        }
        int points = 0;
        int commas = 0;
        boolean allCommas = semicolons && columns.length > 0;
        String doubtful = null;
        for (int c : columns) {
            String dotted = null;
            boolean whole = false;
            for (SampleLine line : lines) {
                String text = line.cell(c);
                allCommas &= text.indexOf(',') >= 0 || text.isEmpty();
                whole |= text.length() <= 3 && LocaleNumbers.isDigits(text);
                if (text.indexOf('.') >= 0 || text.indexOf(',') >= 0) {
                    boolean withPoint = !Double.isNaN(LocaleNumbers.parse(text, '.'));
                    boolean withComma = !Double.isNaN(LocaleNumbers.parse(text, ','));
                    points += withPoint && !withComma ? 1 : 0;
                    commas += withComma && !withPoint ? 1 : 0;
                    dotted = withPoint && withComma && text.indexOf('.') >= 0 ? text : dotted;
                }
            }
            doubtful = whole && dotted != null ? dotted : doubtful;
        }
        if (points + commas > 0) {
            settle(points >= commas ? '.' : ',');
        } else if (allCommas) {
            // Semicolons usually go with decimal commas, and a thousands separator would hardly be in every cell.
            settle(',');
        } else if (semicolons && doubtful != null) {
            throw new InputException(ambiguous(doubtful));
        }
    }

    private void settle(char mark) {
        point = mark;
        certain = true;
        if (mark == ',') {
            job.note("the comma is read as the decimal mark");
        }
    }

    /**
     * Returns the value of a cell, or NaN if it is missing or text.
     *
     * @throws InputException if it is meant as a number but cannot be read safely
     */
    double parse(String text) {
        if (point != UNKNOWN && text.indexOf(point == '.' ? ',' : '.') < 0) {
            double plain = LocaleNumbers.parse(text, point);
            if (!Double.isNaN(plain)) {
                return plain;
            }
        }
        double withPoint = LocaleNumbers.parse(text, '.');
        double withComma = LocaleNumbers.parse(text, ',');
        if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
            CellKind kind = CellKind.of(text);
            if (kind == CellKind.NUMBER_WITH_SYMBOL || (kind == CellKind.LIST && text.startsWith("("))) {
                throw new InputException(MessageText.quote(text)
                        + " is not a plain number; save the column without symbols, or leave it out with --exclude");
            }
            return Double.NaN;
        }
        if (withPoint == withComma) {
            return withPoint;
        }
        if (point == UNKNOWN && (Double.isNaN(withPoint) || Double.isNaN(withComma))) {
            settle(Double.isNaN(withComma) ? '.' : ',');
        } else if (point == UNKNOWN && text.indexOf('.') >= 0) {
            point = '.';
        }
        if (!certain && !Double.isNaN(withComma) && text.indexOf(',') >= 0) {
            throw new InputException(ambiguous(text));
        }
        double value = point == ',' ? withComma : withPoint;
        if (Double.isNaN(value)) {
            throw new InputException(MessageText.quote(text) + " does not fit the decimal mark '" + point
                    + "'; use one mark throughout, or " + REMEDY);
        }
        if (text.indexOf(point == '.' ? ',' : '.') >= 0) {
            job.note(
                    point == '.'
                            ? "commas within numbers are read as thousands separators"
                            : "points within numbers are read as thousands separators");
        }
        return value;
    }

    private static String ambiguous(String text) {
        return MessageText.quote(text) + " can be read in more than one way; " + REMEDY;
    }
}
