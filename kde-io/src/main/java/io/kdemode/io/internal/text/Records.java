package io.kdemode.io.internal.text;

import java.io.IOException;

/** A cursor over the lines of a table, already split into cells. */
interface Records {
    /** Moves to the next line, and tells whether there is one. */
    boolean next() throws IOException;

    int width();

    /** Returns a cell without its quotes and outer blanks, or nothing beyond the end of the line. */
    String text(int column);

    /** Returns a cell's value if it is a plain number and that is quick to tell, or else NaN. */
    double plain(int column, char point);

    /** Tells whether the line begins with a # that is not in quotes. */
    boolean isHashed();

    /** Tells whether the first cell is in quotes. */
    boolean isQuoted();

    /** Returns the number of the line in its file, from 1. */
    long number();

    /** Tells whether the line holds nothing. A lone "" is how pandas writes a missing value, and is something. */
    default boolean isBlank() {
        for (int c = 0; c < width(); c++) {
            if (!text(c).isEmpty()) {
                return false;
            }
        }
        return width() != 1 || !isQuoted();
    }
}
