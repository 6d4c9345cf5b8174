package io.kdemode.cli.model;

import io.kdemode.api.PointSet;
import io.kdemode.cli.shell.Shell;
import io.kdemode.engine.ModeFinder;
import io.kdemode.io.PointTable;
import java.util.DoubleSummaryStatistics;
import java.util.stream.LongStream;

/** Rows that were read. Closing it releases their files. */
public record Input(PointTable table) implements AutoCloseable {
    private static final int SAMPLED_ROWS = 16;

    /** Returns the rows, with their weights and labels. */
    public PointSet points() {
        return table.points();
    }

    /** Returns the names of the columns, and the numbers that the rows had before any were dropped. */
    public Names names() {
        return new Names(table.columnNames(), row -> table.sourceRow(Math.toIntExact(row)) + 1).withRanges(this::range);
    }

    /** Returns the range of a column over a few evenly spaced rows. */
    private double range(int column) {
        PointSet rows = points();
        DoubleSummaryStatistics numbers = LongStream.range(0, SAMPLED_ROWS)
                .mapToDouble(i -> rows.row((int) (i * rows.size() / SAMPLED_ROWS))[column])
                .summaryStatistics();
        return numbers.getMax() - numbers.getMin();
    }

    /** Returns a finder that can name these columns in its warnings. */
    public ModeFinder introduceTo(ModeFinder finder) {
        return finder.toBuilder().columnNames(table.columnNames()).build();
    }

    Input announce(Shell shell, String prefix) {
        for (String note : table.notes()) {
            shell.note(prefix + note);
        }
        return this;
    }

    @Override
    public void close() {
        table.close();
    }
}
