package io.kdemode.io.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The columns of a file, in its order. */
public record Schema(List<Column> columns, boolean named) {
    /** Describes an array. */
    public static Schema unnamed(int width) {
        return new Schema(Collections.nCopies(width, Column.UNNAMED), false);
    }

    /** Describes word vectors: a word, and then its numbers. */
    public static Schema words(int dimension) {
        List<Column> columns = new ArrayList<>(Collections.nCopies(dimension + 1, Column.UNNAMED));
        columns.set(0, new Column("", Column.Kind.TEXT));
        return new Schema(columns, false);
    }

    /** Returns the number of columns. */
    public int width() {
        return columns.size();
    }

    /** Returns a column. */
    public Column get(int column) {
        return columns.get(column);
    }

    /** Returns a column's name, or its number from 1 if it has none. */
    public String title(int column) {
        String name = get(column).name();
        return name.isEmpty() ? Integer.toString(column + 1) : name;
    }

    /** Returns a column as messages name it. */
    public String describe(int column) {
        String name = get(column).name();
        return "column " + (name.isEmpty() ? Integer.toString(column + 1) : Words.quote(name));
    }

    /** Returns the same columns, but for the kind of one. */
    public Schema with(int column, Column.Kind kind) {
        List<Column> changed = new ArrayList<>(columns);
        changed.set(column, new Column(get(column).name(), kind));
        return new Schema(changed, named);
    }

    String list(int[] some) {
        return Words.list(
                some.length, i -> named && get(some[i]).name().isEmpty() ? "column " + title(some[i]) : title(some[i]));
    }

    int[] find(String name) {
        return IntStream.range(0, width())
                .filter(c -> get(c).name().equals(name))
                .toArray();
    }
}
