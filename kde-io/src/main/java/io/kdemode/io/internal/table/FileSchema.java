package io.kdemode.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The columns of a file, in its order. */
public record FileSchema(List<FileColumn> columns, boolean named) {
    /** Describes an array. */
    public static FileSchema unnamed(int width) {
        return new FileSchema(Collections.nCopies(width, FileColumn.UNNAMED), false);
    }

    /** Describes word vectors: a word, and then its numbers. */
    public static FileSchema words(int dimension) {
        List<FileColumn> columns = new ArrayList<>(Collections.nCopies(dimension + 1, FileColumn.UNNAMED));
        columns.set(0, new FileColumn("", FileColumn.Kind.TEXT));
        return new FileSchema(columns, false);
    }

    /** Returns the number of columns. */
    public int width() {
        return columns.size();
    }

    /** Returns a column. */
    public FileColumn get(int column) {
        return columns.get(column);
    }

    /** Returns a column's name, or its number from 1 if it has none. */
    public String title(int column) {
        String name = get(column).name();
        return name.isEmpty() ? Integer.toString(column + 1) : name;
    }

    /** Returns a column as messages name it. */
    public String describe(int column) {
        return "column " + (get(column).name().isEmpty() ? title(column) : MessageText.quote(title(column)));
    }

    /** Returns a copy in which one column is replaced. */
    public FileSchema with(int column, FileColumn replacement) {
        List<FileColumn> changed = new ArrayList<>(columns);
        changed.set(column, replacement);
        return new FileSchema(changed, named);
    }

    String list(int[] some) {
        return MessageText.list(
                some.length, i -> named && get(some[i]).name().isEmpty() ? "column " + title(some[i]) : title(some[i]));
    }

    int[] find(String name) {
        return IntStream.range(0, width())
                .filter(c -> get(c).name().equals(name))
                .toArray();
    }

    /** Returns the columns with which ArviZ or Turing number a sampler's draws: "chain", with "draw" or "iteration", and "sample" if it holds pairs of those. */
    public BitSet samplerCounters() {
        BitSet chain = new BitSet();
        BitSet draw = new BitSet();
        for (int c = 0; named && c < width(); c++) {
            String name = get(c).kind() == FileColumn.Kind.NUMBER ? get(c).name() : "";
            chain.set(c, name.equalsIgnoreCase("chain"));
            draw.set(c, name.equalsIgnoreCase("draw") || name.equalsIgnoreCase("iteration"));
        }
        if (chain.isEmpty() || draw.isEmpty()) {
            return new BitSet();
        }
        chain.or(draw);
        Arrays.stream(find("sample")).filter(c -> get(c).length() == 2).forEach(chain::set);
        return chain;
    }
}
