package io.kdemode.io.internal.xlsx;

import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.text.LineCursor;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.eclipse.collections.impl.map.mutable.primitive.IntBooleanHashMap;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet. A number is its stored value, however it is shown, unless it is shown as a date or a time. */
final class SheetCursor implements LineCursor {
    /** The parts of a number format that say nothing of its kind: quoted and escaped text, colours, currencies. */
    private static final Pattern DECORATION =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general|standard", Pattern.CASE_INSENSITIVE);

    private static final Pattern CALENDAR = Pattern.compile("[ymdhs]", Pattern.CASE_INSENSITIVE);
    private static final double SECONDS_A_DAY = 86_400;
    private static final double LAST_DAY = 2_958_465;

    /** Excel counts a 29 February 1900, so the days before it are one off. */
    private static final int FIRST_TRUE_DAY = 61;

    private final Iterator<Row> rows;
    private final boolean from1904;
    private final ReadJob job;
    private final IntBooleanHashMap dateFormats = new IntBooleanHashMap();
    private List<@Nullable Cell> cells = List.of();
    private long number;

    SheetCursor(Iterator<Row> rows, boolean from1904, ReadJob job) {
        this.rows = rows;
        this.from1904 = from1904;
        this.job = job;
    }

    @Override
    public boolean next() {
        Interrupts.check();
        if (!rows.hasNext()) {
            return false;
        }
        Row row = rows.next();
        cells = row.getCells(0, row.getCellCount());
        number = Math.max(number + 1, row.getRowNum());
        if (row.isHidden() && !isBlank()) {
            job.note("hidden and filtered rows are read too");
        }
        return true;
    }

    @Override
    public int width() {
        return cells.size();
    }

    @Override
    public String text(int column) {
        Cell cell = column < cells.size() ? cells.get(column) : null;
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal value) {
            // Text is read with the user's decimal mark, so a number must be spelled with it.
            char point = job.options().decimal() == ',' ? ',' : '.';
            return isDate(cell)
                    ? date(value.doubleValue())
                    : MessageText.number(value.doubleValue()).replace('.', point);
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            job.note("formulas without a saved result count as empty; a spreadsheet program saves their results");
        }
        Object value = cell.getValue() != null ? cell.getValue() : cell.getRawValue();
        return value == null ? "" : LineCursor.trim(value.toString());
    }

    @Override
    public double plainNumber(int column, char point) {
        Cell cell = column < cells.size() ? cells.get(column) : null;
        return cell != null && cell.getValue() instanceof BigDecimal value && !isDate(cell)
                ? value.doubleValue()
                : Double.NaN;
    }

    private boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id != null && !dateFormats.containsKey(id)) {
            dateFormats.put(id, isDateFormat(id, cell.getDataFormatString()));
        }
        return id != null && dateFormats.get(id);
    }

    /** The built-in East Asian date formats have an id but no format code. */
    private static boolean isDateFormat(int id, @Nullable String code) {
        return code == null
                ? (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
                : CALENDAR.matcher(DECORATION.matcher(code).replaceAll("")).find();
    }

    private String date(double days) {
        if (days < 0 || days > LAST_DAY) {
            return "#VALUE!";
        }
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < FIRST_TRUE_DAY ? 31 : 30);
        LocalDateTime time = zero.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY));
        if (days < 1) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    @Override
    public boolean startsWithHash() {
        return !cells.isEmpty() && Double.isNaN(plainNumber(0, '.')) && text(0).startsWith("#");
    }

    @Override
    public boolean isQuoted() {
        return false;
    }

    @Override
    public long number() {
        return number;
    }
}
