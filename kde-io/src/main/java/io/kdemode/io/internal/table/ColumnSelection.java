package io.kdemode.io.internal.table;

import io.kdemode.api.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The columns that an option picks out by names, globs, numbers from 1 and ranges. */
public final class ColumnSelection {
    private final FileSchema schema;
    private final String option;
    private final Consumer<String> notes;
    private final boolean required;
    private final BitSet picked = new BitSet();
    private int[] order = new int[1];
    private int count;
    private final BitSet explicit = new BitSet();

    /**
     * Resolves the values of an option.
     *
     * @param required whether a term that matches nothing is an error
     */
    ColumnSelection(FileSchema schema, String option, List<String> values, Consumer<String> notes, boolean required) {
        this.schema = schema;
        this.option = option;
        this.notes = notes;
        this.required = required;
        for (String value : values) {
            // A value that is a column's whole name is not split at its commas.
            boolean whole = !value.isEmpty() && schema.find(value).length > 0;
            for (String term : whole ? new String[] {value} : value.split(",", -1)) {
                add(whole ? term : term.strip());
            }
        }
    }

    /** Picks from a table that is not a file, such as a Spark frame, and returns the names in the order asked for. */
    public static List<String> select(List<String> names, String option, List<String> values, Consumer<String> notes) {
        FileSchema schema = new FileSchema(
                names.stream()
                        .map(name -> new FileColumn(name, FileColumn.Kind.TEXT))
                        .toList(),
                true);
        return Arrays.stream(new ColumnSelection(schema, option, values, notes, true).columns())
                .mapToObj(names::get)
                .toList();
    }

    /** Picks from so many columns, which have these names or none, and returns their indices. */
    public static int[] indices(List<String> names, int width, String option, String value, Consumer<String> notes) {
        List<FileColumn> columns = IntStream.range(0, width)
                .mapToObj(c -> new FileColumn(names.isEmpty() ? "" : names.get(c), FileColumn.Kind.TEXT))
                .toList();
        return new ColumnSelection(new FileSchema(columns, !names.isEmpty()), option, List.of(value), notes, true)
                .columns();
    }

    /** Returns the columns in the order in which they were asked for. */
    int[] columns() {
        return Arrays.copyOf(order, count);
    }

    boolean contains(int column) {
        return picked.get(column);
    }

    /** Tells whether a column was given by its own name or number, and not through a glob or a range. */
    boolean isExplicit(int column) {
        return explicit.get(column);
    }

    private void add(String term) {
        if (term.isEmpty()) {
            throw new InputException(option + " has an empty column name");
        }
        int[] named = schema.find(term);
        int number = position(term);
        if (named.length > 1) {
            throw new InputException(option + ": " + named.length + " columns are named " + MessageText.quote(term)
                    + "; give the number of one, such as " + (named[0] + 1));
        } else if (named.length == 1) {
            if (number >= 1 && number <= schema.width() && number != named[0] + 1) {
                notes.accept(option + " " + term + " means the column of that name; for column number " + term
                        + ", write " + term + "-" + term);
            }
            pick(named[0], true);
        } else if (!addRange(term) && !addGlob(term) && required) {
            throw new InputException(option + ": no column is named " + MessageText.quote(term)
                    + (schema.named()
                            ? "; the columns are " + MessageText.list(schema.width(), schema::title)
                            : "; the file has no header, so give a number from 1 to " + schema.width()));
        }
    }

    private boolean addRange(String term) {
        int dash = term.indexOf('-');
        int first = dash == 0 ? 1 : position(dash < 0 ? term : term.substring(0, dash));
        int last = dash == term.length() - 1 ? schema.width() : position(term.substring(dash + 1));
        if (first < 0 || last < 0 || term.equals("-")) {
            return false;
        }
        if (first >= 1 && first <= last && last <= schema.width()) {
            for (int c = first; c <= last; c++) {
                pick(c - 1, first == last);
            }
        } else if (required) {
            throw new InputException(
                    option + " " + term + " is out of range; the columns count upwards from 1 to " + schema.width());
        }
        return true;
    }

    private boolean addGlob(String glob) {
        boolean any = false;
        for (int c = 0; c < schema.width(); c++) {
            if (matches(glob, schema.get(c).name())) {
                pick(c, glob.endsWith("__"));
                any = true;
            }
        }
        return any;
    }

    private void pick(int column, boolean single) {
        if (!picked.get(column)) {
            picked.set(column);
            order = count < order.length ? order : Arrays.copyOf(order, 2 * count);
            order[count++] = column;
        }
        if (single) {
            explicit.set(column);
        }
    }

    /** Returns the value of a run of digits, or -1 for any other text. */
    private static int position(String text) {
        boolean digits = !text.isEmpty() && text.length() < 10 && text.chars().allMatch(c -> c >= '0' && c <= '9');
        return digits ? Integer.parseInt(text) : -1;
    }

    /** Only * and ? are special, since brackets and dots are common in the names of parameters. */
    private static boolean matches(String glob, String name) {
        int g = 0;
        int n = 0;
        int star = -1;
        int resume = 0;
        while (n < name.length()) {
            if (g < glob.length() && glob.charAt(g) == '*') {
                star = g++;
                resume = n;
            } else if (g < glob.length() && (glob.charAt(g) == '?' || glob.charAt(g) == name.charAt(n))) {
                g++;
                n++;
            } else if (star >= 0) {
                g = star + 1;
                n = ++resume;
            } else {
                return false;
            }
        }
        return glob.substring(g).replace("*", "").isEmpty();
    }
}
