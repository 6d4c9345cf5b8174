package io.kdemode.io.internal.source;

import io.kdemode.api.InputException;

/** The largest inputs that are read. Anything larger is refused. */
public final class InputLimits {
    /** The most columns in a row. */
    public static final int COLUMNS = 1 << 22;

    /** The most rows in a set. */
    public static final int ROWS = Integer.MAX_VALUE;

    /** The most bytes in a line of text. */
    public static final int LINE = 128 << 20;

    /** The most bytes that one compressed input may unpack to. */
    public static final long UNPACKED = 64L << 30;

    private InputLimits() {}

    /** Returns a number of columns that is within the limit. */
    public static int columns(long count) {
        if (count > COLUMNS) {
            throw new InputException("a row has more than " + COLUMNS + " columns, which is the limit");
        }
        return (int) count;
    }

    /** Returns a number of rows that is within the limit. */
    public static int rows(long count) {
        if (count > ROWS) {
            throw new InputException("there are more than " + ROWS + " rows, which is the limit");
        }
        return (int) count;
    }

    /** Refuses a number of unpacked bytes that is beyond the limit. */
    public static void unpacked(long count) {
        if (count > UNPACKED) {
            throw new InputException("it unpacks to more than " + (UNPACKED >> 30)
                    + " GiB, which is the limit; unpack it yourself if that is right");
        }
    }

    /** Returns the error for a line that is beyond the limit. */
    public static InputException longLine(long line) {
        return new InputException("line " + line + " is longer than " + (LINE >> 20)
                + " MiB, which is the limit, or opens a quote that is never closed");
    }
}
