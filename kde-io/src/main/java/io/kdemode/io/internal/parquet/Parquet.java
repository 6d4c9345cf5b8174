package io.kdemode.io.internal.parquet;

import io.kdemode.io.internal.table.Cells;
import io.kdemode.io.internal.table.Collector;
import io.kdemode.io.internal.table.Column;
import io.kdemode.io.internal.table.Column.Kind;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Layout;
import io.kdemode.io.internal.table.Part;
import io.kdemode.io.internal.table.Schema;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.BufferUnderflowException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.parquet.format.RowGroup;

/** Reads the columns that are asked for, and leaves the others packed. */
public final class Parquet implements Cells {
    private static final int REPORT_EVERY = 1 << 12;

    private final Layout layout;
    private final Collector collector;
    private final Cell[] cells;

    private Parquet(Layout layout, Job job) {
        this.layout = layout;
        collector = new Collector(layout, job);
        cells = new Cell[layout.schema().width()];
    }

    /** Reads a file. */
    public static Part read(Input input, Job job) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(input.file().toFile(), "r")) {
            Footer footer = new Footer(file);
            List<RowGroup> groups = footer.groups();
            if (groups.isEmpty()) {
                return Part.empty(job);
            }
            List<Field> fields = Field.all(footer);
            Parquet reader = new Parquet(Layout.of(schema(file, groups, fields), job), job);
            long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
            for (RowGroup group : groups) {
                reader.consume(
                        file, group, fields, () -> input.report((double) reader.collector.seen() / (double) rows));
            }
            return reader.collector.finish();
        } catch (BufferUnderflowException
                | IndexOutOfBoundsException
                | NoSuchElementException
                | NumberFormatException
                | DateTimeException e) {
            // The decoders leave their bounds to the buffers and arrays.
            throw Damage.of("its content does not fit its metadata", e);
        }
    }

    private static Schema schema(RandomAccessFile file, List<RowGroup> groups, List<Field> fields) throws IOException {
        List<Column> columns = new ArrayList<>();
        for (Field field : fields) {
            int span = field.kind() == Kind.LIST ? firstLength(file, groups, field) : 1;
            columns.add(
                    span == 0 ? new Column(field.name(), Kind.EMPTY) : new Column(field.name(), field.kind(), span));
        }
        return new Schema(columns, true);
    }

    /** Returns the length of the first list that has elements, or 0 if none has. */
    private static int firstLength(RandomAccessFile file, List<RowGroup> groups, Field field) throws IOException {
        for (RowGroup group : groups) {
            Cell cell = Cell.open(file, group, field);
            for (long row = 0; row < group.getNum_rows(); row++) {
                cell.next();
                if (cell.length() > 0) {
                    return cell.length();
                }
            }
        }
        return 0;
    }

    private void consume(RandomAccessFile file, RowGroup group, List<Field> fields, Runnable report)
            throws IOException {
        int[] used = layout.used().stream().toArray();
        for (int c : used) {
            cells[c] = Cell.open(file, group, fields.get(c));
        }
        for (long row = 0; row < group.getNum_rows(); row++) {
            if (row % REPORT_EVERY == 0) {
                report.run();
            }
            for (int c : used) {
                cells[c].next();
            }
            collector.add(this);
        }
        for (int c : used) {
            Damage.unless(cells[c].isLast(), "a column has more rows than the file claims");
        }
    }

    @Override
    public double number(int column) {
        return cells[column].number();
    }

    @Override
    public String text(int column) {
        return cells[column].text();
    }

    @Override
    public boolean list(int column, double[] target, int offset) {
        int length = cells[column].length();
        if (length == 0) {
            return false;
        }
        collector.requireSpan(this, column, length);
        return cells[column].copy(target, offset);
    }
}
