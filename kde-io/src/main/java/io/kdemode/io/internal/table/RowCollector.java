package io.kdemode.io.internal.table;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.store.LabelStore;
import io.kdemode.io.internal.store.StoredMatrixBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Takes a file's rows one by one, stores their coordinates, weights and labels, and refuses or drops rows with missing values. */
public final class RowCollector {
    private final ColumnRoles roles;
    private final ReadJob job;
    private final int[] coordinates;

    /** For each coordinate column, the length of its lists, or 0 if it holds single numbers. */
    private final int[] listLengths;

    private final double[] row;
    private final double[] weight = new double[1];
    private final StoredMatrixBuilder matrix;
    private final @Nullable StoredMatrixBuilder weights;
    private final @Nullable LabelStore labels;
    private final LongStream.Builder dropped = LongStream.builder();
    private final BitSet columnsWithMissing = new BitSet();
    private long seen;
    private long kept;

    /** Starts with no rows. */
    public RowCollector(ColumnRoles roles, ReadJob job) {
        this.roles = roles;
        this.job = job;
        coordinates = roles.coordinates();
        listLengths = Arrays.stream(coordinates)
                .mapToObj(roles.schema()::get)
                .mapToInt(column -> column.kind() == FileColumn.Kind.LIST ? column.length() : 0)
                .toArray();
        row = new double[roles.dimension()];
        matrix = new StoredMatrixBuilder(job.store(), row.length);
        weights = roles.weight() < 0 ? null : new StoredMatrixBuilder(job.store(), 1);
        labels = roles.labels().length == 0 ? null : new LabelStore(job.store());
    }

    /** Returns the number of rows so far, kept or not. */
    public long seen() {
        return seen;
    }

    /** Takes the next row. */
    public void add(RowCells cells) {
        int bad = readCoordinates(cells);
        if (bad < 0 && weights != null) {
            weight[0] = cells.number(roles.weight());
            if (!Double.isFinite(weight[0])) {
                bad = roles.weight();
            } else if (weight[0] < 0) {
                throw new InputException(where(cells, roles.weight()) + ": the weight " + MessageText.number(weight[0])
                        + " is negative");
            }
        }
        if (bad >= 0) {
            reject(cells, bad);
            return;
        }
        InputLimits.rows(++kept);
        seen++;
        matrix.add(row, 0);
        if (weights != null) {
            weights.add(weight, 0);
        }
        if (labels != null) {
            for (int column : roles.labels()) {
                cells.label(column, labels);
            }
            labels.endRow();
        }
    }

    /** Fills the row, and returns the first column whose value is missing, or -1. */
    private int readCoordinates(RowCells cells) {
        int k = 0;
        for (int i = 0; i < coordinates.length; i++) {
            if (listLengths[i] == 0) {
                double value = cells.number(coordinates[i]);
                if (!Double.isFinite(value)) {
                    return coordinates[i];
                }
                row[k++] = value;
            } else if (cells.list(coordinates[i], row, k)) {
                k += listLengths[i];
            } else {
                return coordinates[i];
            }
        }
        return -1;
    }

    /** Refuses the next row, or drops it, because of one cell. */
    public void reject(RowCells cells, int column) {
        if (!job.options().dropMissing()) {
            String text = cells.text(column);
            String fault = roles.schema().get(column).kind() == FileColumn.Kind.LIST
                    ? " does not make a list of finite numbers"
                    : " is not a finite number";
            throw new InputException(where(cells, column)
                    + (text.isEmpty() ? ": the cell is empty" : ": " + MessageText.quote(text) + fault)
                    + "; skip such rows with --missing drop, or leave the column out with --exclude");
        }
        dropped.add(seen++);
        columnsWithMissing.set(column);
    }

    /** Refuses a list of the next row whose length is not that of its column. */
    public void requireListLength(RowCells cells, int column, int length) {
        int expected = roles.schema().get(column).length();
        if (length != expected) {
            throw new InputException(where(cells, column) + ": the list has " + MessageText.count(length, "number")
                    + ", but the first has " + expected + "; if it holds no coordinates, leave it out with --exclude");
        }
    }

    /** Names a cell of the next row. */
    public String where(RowCells cells, int column) {
        return "row " + (seen + 1)
                + cells.place().map(place -> " (" + place + ")").orElse("") + ", "
                + roles.schema().describe(column);
    }

    /** Returns the rows. Nothing may be added afterwards. */
    public FileRows finish() {
        if (kept < seen) {
            job.note("dropped " + (seen - kept) + " of " + MessageText.count(seen, "row") + " for values missing in "
                    + (roles.schema().named() ? "" : "column ")
                    + roles.schema().list(columnsWithMissing.stream().toArray()));
        }
        PointSet points = matrix.finish();
        if (weights != null || labels != null) {
            points = new LabelledRows(
                    points, weights == null ? null : weights.finish(), labels == null ? null : labels.finish());
        }
        return new FileRows(points, roles, List.of(row.length), dropped.build().toArray());
    }
}
