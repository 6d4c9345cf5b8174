package io.kdemode.io.internal.table;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.io.internal.store.Labels;
import io.kdemode.io.internal.store.MatrixBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Takes a file's rows one by one, keeps what the layout asks for, and refuses or drops those with gaps. */
public final class Collector {
    private final Layout layout;
    private final Job job;
    private final int[] coordinates;

    /** For each coordinate column, the length of its lists, or 0 if it holds single numbers. */
    private final int[] spans;

    private final double[] row;
    private final double[] weight = new double[1];
    private final MatrixBuilder matrix;
    private final @Nullable MatrixBuilder weights;
    private final @Nullable Labels labels;
    private final LongStream.Builder dropped = LongStream.builder();
    private final BitSet gappy = new BitSet();
    private long seen;
    private long kept;

    /** Starts with no rows. */
    public Collector(Layout layout, Job job) {
        this.layout = layout;
        this.job = job;
        coordinates = layout.coordinates();
        spans = Arrays.stream(coordinates)
                .mapToObj(layout.schema()::get)
                .mapToInt(column -> column.kind() == Column.Kind.LIST ? column.span() : 0)
                .toArray();
        row = new double[layout.dimension()];
        matrix = new MatrixBuilder(job.store(), row.length);
        weights = layout.weight() < 0 ? null : new MatrixBuilder(job.store(), 1);
        labels = layout.labels().length == 0 ? null : new Labels(job.store());
    }

    /** Returns the number of rows so far, kept or not. */
    public long seen() {
        return seen;
    }

    /** Takes the next row. */
    public void add(Cells cells) {
        int bad = readCoordinates(cells);
        if (bad < 0 && weights != null) {
            weight[0] = cells.number(layout.weight());
            if (!Double.isFinite(weight[0])) {
                bad = layout.weight();
            } else if (weight[0] < 0) {
                throw new InputException(
                        where(cells, layout.weight()) + ": the weight " + Words.number(weight[0]) + " is negative");
            }
        }
        if (bad >= 0) {
            reject(cells, bad);
            return;
        }
        Limits.rows(++kept);
        seen++;
        matrix.add(row, 0);
        if (weights != null) {
            weights.add(weight, 0);
        }
        if (labels != null) {
            for (int column : layout.labels()) {
                cells.label(column, labels);
            }
            labels.endRow();
        }
    }

    /** Fills the row, and returns the first column that is no good, or -1. */
    private int readCoordinates(Cells cells) {
        int k = 0;
        for (int i = 0; i < coordinates.length; i++) {
            if (spans[i] == 0) {
                double value = cells.number(coordinates[i]);
                if (!Double.isFinite(value)) {
                    return coordinates[i];
                }
                row[k++] = value;
            } else if (cells.list(coordinates[i], row, k)) {
                k += spans[i];
            } else {
                return coordinates[i];
            }
        }
        return -1;
    }

    /** Refuses the next row, or drops it, because of one cell. */
    public void reject(Cells cells, int column) {
        if (!job.options().dropMissing()) {
            String text = cells.text(column);
            String fault = layout.schema().get(column).kind() == Column.Kind.LIST
                    ? " does not make a list of finite numbers"
                    : " is not a finite number";
            throw new InputException(where(cells, column)
                    + (text.isEmpty() ? ": the cell is empty" : ": " + Words.quote(text) + fault)
                    + "; skip such rows with --missing drop, or leave the column out with --exclude");
        }
        dropped.add(seen++);
        gappy.set(column);
    }

    /** Refuses a list of the next row whose length is not that of its column. */
    public void requireSpan(Cells cells, int column, int length) {
        int span = layout.schema().get(column).span();
        if (length != span) {
            throw new InputException(where(cells, column) + ": the list has " + Words.count(length, "number")
                    + ", but the first has " + span + "; if it holds no coordinates, leave it out with --exclude");
        }
    }

    /** Names a cell of the next row. */
    public String where(Cells cells, int column) {
        return "row " + (seen + 1)
                + cells.place().map(place -> " (" + place + ")").orElse("") + ", "
                + layout.schema().describe(column);
    }

    /** Ends the collecting. */
    public Part finish() {
        if (kept < seen) {
            job.note("dropped " + (seen - kept) + " of " + Words.count(seen, "row") + " for values missing in "
                    + (layout.schema().named() ? "" : "column ")
                    + layout.schema().list(gappy.stream().toArray()));
        }
        PointSet points = matrix.finish();
        if (weights != null || labels != null) {
            points = new Tagged(
                    points, weights == null ? null : weights.finish(), labels == null ? null : labels.finish());
        }
        return new Part(points, layout, List.of(row.length), dropped.build().toArray());
    }
}
