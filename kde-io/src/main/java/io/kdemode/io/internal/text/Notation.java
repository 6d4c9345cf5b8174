package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Words;
import java.util.List;

/** The decimal mark of a file. It is settled by cells that can be read in one way only, and never by a guess at 1,234. */
final class Notation {
    /** Equals no byte. */
    private static final char OPEN = '\uFFFF';

    private static final String REMEDY = "give the decimal mark with --decimal . or --decimal ,";

    private final Job job;
    private char point;

    /** Whether the other mark may separate thousands, which it may only where there is evidence for this one. */
    private boolean certain;

    /** Starts with the user's decimal mark, or else with one that is presumed, which may be 0 for none. */
    Notation(Job job, char presumed) {
        this.job = job;
        certain = job.options().decimal() != 0;
        point = certain ? job.options().decimal() : presumed != 0 ? presumed : OPEN;
    }

    char point() {
        return point;
    }

    /** Weighs the evidence of the first rows. Where semicolons part the cells, even 1.234 may be a whole number. */
    void learn(List<Line> lines, int[] columns, boolean semicolons) {
        if (point != OPEN) {
            return;
        }
        int points = 0;
        int commas = 0;
        boolean allCommas = semicolons && columns.length > 0;
        String doubtful = null;
        for (int c : columns) {
            String dotted = null;
            boolean whole = false;
            for (Line line : lines) {
                String text = line.cell(c);
                allCommas &= text.indexOf(',') >= 0 || text.isEmpty();
                whole |= text.length() <= 3 && Spelling.isNatural(text);
                if (text.indexOf('.') >= 0 || text.indexOf(',') >= 0) {
                    boolean withPoint = !Double.isNaN(Spelling.parse(text, '.'));
                    boolean withComma = !Double.isNaN(Spelling.parse(text, ','));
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
            // Semicolons are chosen to leave the comma to the numbers, and thousands would not all have one.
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
        if (point != OPEN && text.indexOf(point == '.' ? ',' : '.') < 0) {
            double plain = Spelling.parse(text, point);
            if (!Double.isNaN(plain)) {
                return plain;
            }
        }
        double withPoint = Spelling.parse(text, '.');
        double withComma = Spelling.parse(text, ',');
        if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
            if (Token.of(text) == Token.ADORNED) {
                throw new InputException(Words.quote(text)
                        + " is not a plain number; save the column without symbols, or leave it out with --exclude");
            }
            return Double.NaN;
        }
        if (withPoint == withComma) {
            return withPoint;
        }
        if (point == OPEN && (Double.isNaN(withPoint) || Double.isNaN(withComma))) {
            settle(Double.isNaN(withComma) ? '.' : ',');
        } else if (point == OPEN && text.indexOf('.') >= 0) {
            point = '.';
        }
        if (!certain && !Double.isNaN(withComma) && text.indexOf(',') >= 0) {
            throw new InputException(ambiguous(text));
        }
        double value = point == ',' ? withComma : withPoint;
        if (Double.isNaN(value)) {
            throw new InputException(Words.quote(text) + " does not fit the decimal mark '" + point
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
        return Words.quote(text) + " can be read in more than one way; " + REMEDY;
    }
}
