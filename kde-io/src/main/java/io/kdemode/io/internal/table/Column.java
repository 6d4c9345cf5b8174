package io.kdemode.io.internal.table;

/**
 * One column of a file.
 *
 * @param name empty if it has none
 * @param span how many numbers each cell holds
 */
public record Column(String name, Kind kind, int span) {
    /** A column of numbers without a name. */
    public static final Column UNNAMED = new Column("", Kind.NUMBER);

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
    public Column(String name, Kind kind) {
        this(name, kind, 1);
    }

    /** Tells whether a name is the one that pandas or R's readr gives to row names that it reads back. */
    public static boolean namesIndex(String name) {
        return name.startsWith("Unnamed: 0") || name.equals("...1");
    }

    /** Tells whether a sampler wrote this column about itself: Stan, or R's package posterior. */
    boolean isDiagnostic() {
        return kind != Kind.INDEX
                && (name.endsWith("__") || name.equals(".chain") || name.equals(".iteration") || name.equals(".draw"));
    }

    boolean isNumeric() {
        return (kind == Kind.NUMBER || kind == Kind.LIST) && !isDiagnostic();
    }
}
