package io.kdemode.io.internal.table;

/**
 * One column of a file.
 *
 * @param name empty if it has none
 * @param length how many numbers each cell holds
 */
public record FileColumn(String name, Kind kind, int length) {
    /** A column of numbers without a name. */
    public static final FileColumn UNNAMED = new FileColumn("", Kind.NUMBER);

    /** What a column holds. */
    public enum Kind {
        NUMBER,
        /** Lists of numbers, all of one length. */
        LIST,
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
        return (kind == Kind.NUMBER || kind == Kind.LIST) && !isDiagnostic();
    }
}
