package io.kdemode.cli.model;

import io.kdemode.cli.output.Text;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the user calls the columns and rows that the engine knows by index. */
public final class Names {
    private static final int LABEL_WIDTH = 40;

    private final List<String> columns;
    private final LongUnaryOperator rowNumbers;
    private final IntToDoubleFunction ranges;
    private final @Nullable ImageShape image;

    /**
     * Describes an input.
     *
     * @param columns one name for each column, or none
     * @param rowNumbers maps a row's index, from 0, to its number among the input's data rows, from 1
     */
    public Names(List<String> columns, LongUnaryOperator rowNumbers) {
        this(columns, rowNumbers, column -> 0, null);
    }

    private Names(
            List<String> columns,
            LongUnaryOperator rowNumbers,
            IntToDoubleFunction ranges,
            @Nullable ImageShape image) {
        this.columns = List.copyOf(columns);
        this.rowNumbers = rowNumbers;
        this.ranges = ranges;
        this.image = image;
    }

    /** Returns these names for columns of which it is known roughly how far their numbers range. */
    Names withRanges(IntToDoubleFunction known) {
        return new Names(columns, rowNumbers, known, image);
    }

    /** Returns a length in a column's own unit that its numbers should be told apart on, or 1 if none is known. */
    double unit(int column) {
        double range = ranges.applyAsDouble(column);
        return range > 0 ? range : 1;
    }

    /** Returns these names for columns that are the pixels of a picture, or with null are not. */
    public Names withImage(@Nullable ImageShape shape) {
        return new Names(columns, rowNumbers, ranges, shape);
    }

    /** Returns how the columns fold into a picture, if they do. */
    public @Nullable ImageShape image() {
        return image;
    }

    /** Tells whether the input names its columns. */
    public boolean hasColumns() {
        return !columns.isEmpty();
    }

    /** Returns the name of a column, or x1, x2, … if it has none. */
    public String column(int index) {
        return hasColumns() && !columns.get(index).isBlank() ? columns.get(index) : "x" + (index + 1);
    }

    /** Returns the number by which the user finds a row. */
    public long row(long index) {
        return rowNumbers.applyAsLong(index);
    }

    /** Returns the headings of a location's cells in a CSV file that already has some other headings. */
    List<String> headings(int dimension, List<String> taken) {
        return IntStream.range(0, dimension)
                .mapToObj(this::column)
                .map(name -> taken.contains(name) ? "location." + name : name)
                .toList();
    }

    /** Makes a label or a name fit for a line of text. */
    static String brief(String label) {
        return Text.shorten(Text.printable(label), LABEL_WIDTH);
    }
}
