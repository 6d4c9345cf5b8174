package io.kdemode.report.internal.result;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.report.internal.format.TerminalText;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What a report needs to know about the input, beyond the indices that a result holds.
 *
 * @param columns one name for each column, or none
 * @param rowNumbers maps a row's index, from 0, to the number that the report shows
 * @param points the rows, or null if they are not at hand, as on Spark
 * @param image the shape of a row as an image, or null if the rows are not images
 */
public record InputDescription(
        List<String> columns,
        LongUnaryOperator rowNumbers,
        @Nullable PointSet points,
        @Nullable ImageShape image) {
    private static final int LABEL_WIDTH = 40;
    private static final int SAMPLED_ROWS = 16;

    /** Throws an {@link InputException} unless this can be the input of a result with so many rows and columns. */
    public void requireSize(long rows, int dimension) {
        requireEqual("column names", hasColumns() ? columns.size() : dimension, dimension);
        requireEqual("numbers in an image", image == null ? dimension : image.size(), dimension);
        requireEqual("points", points == null ? rows : points.size(), rows);
        requireEqual("columns", points == null ? dimension : points.dimension(), dimension);
    }

    private static void requireEqual(String what, long given, long needed) {
        if (given != needed) {
            throw new InputException(
                    "the reporter was given " + given + " " + what + ", but the result needs " + needed);
        }
    }

    /** Returns the rows, which a plot cannot do without. */
    public PointSet requirePoints() {
        if (points == null) {
            throw new InputException("a plot needs the rows; give them to the reporter's builder with points()");
        }
        return points;
    }

    /** Returns the name of a column, or x1, x2, … if it has none. */
    public String column(int index) {
        return hasColumns() && !columns.get(index).isBlank() ? columns.get(index) : "x" + (index + 1);
    }

    /** Returns the number by which the user finds a row. */
    public long row(long index) {
        return rowNumbers.applyAsLong(index);
    }

    /** Tells whether the columns have names. */
    public boolean hasColumns() {
        return !columns.isEmpty();
    }

    Optional<String> label(int row) {
        return points == null ? Optional.empty() : points.label(row);
    }

    /** Returns the range of a column over a few evenly spaced rows, or 1 if that is zero or unknown. */
    double sampledRange(int column) {
        PointSet rows = points;
        if (rows == null) {
            return 1;
        }
        var sample = LongStream.range(0, SAMPLED_ROWS)
                .mapToDouble(i -> rows.row((int) (i * rows.size() / SAMPLED_ROWS))[column])
                .summaryStatistics();
        return sample.getMax() > sample.getMin() ? sample.getMax() - sample.getMin() : 1;
    }

    /** Returns the CSV headings of the coordinates. A name that is already taken gets the prefix "location.". */
    List<String> headings(int dimension, List<String> taken) {
        return IntStream.range(0, dimension)
                .mapToObj(this::column)
                .map(name -> taken.contains(name) ? "location." + name : name)
                .toList();
    }

    /** Escapes and shortens a label or a column name for a line of text. */
    static String brief(String label) {
        return TerminalText.shorten(TerminalText.printable(label), LABEL_WIDTH);
    }
}
