package io.kdemode.io.internal.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kdemode.api.InputException;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.number.DecimalParser;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.text.LineCursor;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import javax.xml.stream.XMLStreamException;

/** The rows of a sheet. A number is its stored value, however it is shown, unless it is shown as a date or a time. */
final class SheetCursor implements LineCursor {
    private static final int MAX_COLUMNS = 1 << 14;
    private static final int MAX_ROWS = 1 << 20;
    private static final double SECONDS_A_DAY = 86_400;
    private static final double LAST_DAY = 2_958_465;

    /** Excel counts a 29 February 1900, so the days before it are one off. */
    private static final int FIRST_TRUE_DAY = 61;

    private final XmlPart xml;
    private final WorkbookIndex book;
    private final ReadJob job;
    private final String[] texts = new String[MAX_COLUMNS];

    /** Each cell's value, or NaN if it holds no number. */
    private final double[] values = new double[MAX_COLUMNS];

    private int width;
    private long number;

    SheetCursor(XmlPart xml, WorkbookIndex book, ReadJob job) {
        this.xml = xml;
        this.book = book;
        this.job = job;
    }

    @Override
    public boolean next() throws IOException {
        Interrupts.check();
        try {
            if (!xml.find("row", "")) {
                return false;
            }
            long claimed = xml.attribute("r").isEmpty() ? 0 : Long.parseLong(xml.attribute("r"));
            if (claimed > number + MAX_ROWS) {
                throw new InputException("the workbook is damaged: it has a row " + claimed + ", beyond Excel's last");
            }
            number = Math.max(number + 1, claimed);
            boolean hidden = xml.flag("hidden");
            width = 0;
            for (int column = -1; xml.find("c", "row"); ) {
                column = column(xml.attribute("r"), column + 1);
                readCell(column);
            }
            if (hidden && !isBlank()) {
                job.note("hidden and filtered rows are read too");
            }
            return true;
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    /** Returns the column of a reference such as AB12, or {@code otherwise} if it names none. */
    private static int column(String reference, int otherwise) {
        int column = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A' && column <= MAX_COLUMNS; i++) {
            column = 26 * column + (reference.charAt(i) & 0x1F);
        }
        column = column == 0 ? otherwise : column - 1;
        if (column >= MAX_COLUMNS) {
            throw new InputException("the workbook is damaged: its cell " + MessageText.quote(reference)
                    + " lies beyond Excel's last column, XFD");
        }
        return column;
    }

    private void readCell(int column) throws XMLStreamException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String stored = "";
        boolean formula = false;
        for (String name = xml.next("c"); !name.isEmpty(); name = xml.next("c")) {
            formula |= name.equals("f");
            stored = name.equals("v") ? xml.text() : name.equals("is") ? xml.richText() : stored;
        }
        stored = LineCursor.trim(stored);
        for (; width <= column; width++) {
            texts[width] = "";
            values[width] = Double.NaN;
        }
        if (!stored.isEmpty()) {
            store(column, type, stored, !style.isEmpty() && book.isDateStyle(Integer.parseInt(style)));
        } else if (formula && !type.equals("str")) {
            job.note("formulas without a saved result count as empty; a spreadsheet program saves their results");
        }
    }

    private void store(int column, String type, String stored, boolean dateStyle) {
        double value =
                type.isEmpty() || type.equals("n") ? DecimalParser.parse(stored.getBytes(ISO_8859_1)) : Double.NaN;
        values[column] = dateStyle ? Double.NaN : value;
        texts[column] = switch (type) {
            case "s" -> LineCursor.trim(book.string(Integer.parseInt(stored)));
            case "b" -> Boolean.toString(stored.equals("1") || stored.equals("true"));
            case "d" -> stored.replaceFirst("T00:00:00(\\.0+)?Z?$", "");
            case "e" -> stored.matches("#[A-Z/0_]+[!?]") ? stored : "#N/A";
            default -> dateStyle && !Double.isNaN(value) ? date(value) : stored;
        };
    }

    private String date(double days) {
        if (days < 0 || days > LAST_DAY) {
            return "#VALUE!";
        }
        LocalDate zero = book.countsFrom1904()
                ? LocalDate.of(1904, 1, 1)
                : LocalDate.of(1899, 12, days < FIRST_TRUE_DAY ? 31 : 30);
        LocalDateTime time = zero.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY));
        if (days < 1) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public String text(int column) {
        double value = plainNumber(column, '.');
        if (Double.isNaN(value)) {
            return column < width ? texts[column] : "";
        }
        // Text is read with the user's decimal mark, so a number must be spelled with it.
        return MessageText.number(value).replace('.', job.options().decimal() == ',' ? ',' : '.');
    }

    @Override
    public double plainNumber(int column, char point) {
        return column < width ? values[column] : Double.NaN;
    }

    /** In a workbook nothing is a comment. */
    @Override
    public boolean startsWithHash() {
        return false;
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
