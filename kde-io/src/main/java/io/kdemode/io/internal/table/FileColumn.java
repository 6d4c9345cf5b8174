package io.kdemode.io.internal.table;

import io.kdemode.io.internal.number.NumberListParser;
import java.util.List;

/**
 * One column of a file.
 *
 * @param name empty if it has none
 * @param length how many numbers each cell holds
 */
public record FileColumn(String name, Kind kind, int length) {
    /** A column of numbers without a name. */
    public static final FileColumn UNNAMED = new FileColumn("", Kind.NUMBER);

    /** How many cells {@link #ofStrings} needs to see. */
    public static final int SAMPLE = 50;

    /** The length that is presumed of a list which was printed with "...". NumPy cuts short only longer ones. */
    public static final int CUT_SHORT_LENGTH = 1000;

    /** What a column holds. */
    public enum Kind {
        NUMBER,
        /** Lists of numbers, all of one length. */
        LIST,
        /** Such lists, written out as text. They may also serve as labels. */
        PRINTED_LIST,
        TEXT,
        /** The row names of R or pandas, when they are numbers. */
        INDEX,
        /** No values at all. */
        EMPTY,
        /** Values that are neither numbers nor text. */
        OTHER
    }

    /** Describes a column of single values. */
    public FileColumn(String name, Kind kind) {
        this(name, kind, 1);
    }

    /** Tells whether a name is one that pandas or R's readr gives to an unnamed column of row names. */
    public static boolean namesIndex(String name) {
        return name.startsWith("Unnamed: 0") || name.equals("...1");
    }

    /** Tells whether this is a sampler diagnostic, as written by Stan or by R's package posterior. */
    boolean isDiagnostic() {
        return kind != Kind.INDEX
                && (name.endsWith("__") || name.equals(".chain") || name.equals(".iteration") || name.equals(".draw"));
    }

    boolean isNumeric() {
        return (kind == Kind.NUMBER || isList()) && !isDiagnostic();
    }

    /**
     * Describes a column of strings in a typed file by its first cells that are not empty: they may be printed lists of numbers.
     *
     * @param mayBeBinary whether the file does not promise that the bytes are text
     */
    public static FileColumn ofStrings(String name, List<String> cells, boolean mayBeBinary) {
        if (mayBeBinary
                && cells.stream()
                        .flatMapToInt(String::chars)
                        .anyMatch(c -> c == '\uFFFD' || (c < ' ' && !Character.isWhitespace(c)))) {
            return new FileColumn(name, Kind.OTHER);
        }
        int length = NumberListParser.commonLength(cells, CUT_SHORT_LENGTH);
        return length > 0 ? new FileColumn(name, Kind.PRINTED_LIST, length) : new FileColumn(name, Kind.TEXT);
    }

    /** Tells whether each cell is a list of numbers, stored as such or printed. */
    public boolean isList() {
        return kind == Kind.LIST || kind == Kind.PRINTED_LIST;
    }
}
