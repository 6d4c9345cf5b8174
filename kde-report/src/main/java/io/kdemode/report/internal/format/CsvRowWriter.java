package io.kdemode.report.internal.format;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV rows. Numbers keep full precision, and text that looks like a spreadsheet formula is escaped. */
public final class CsvRowWriter {
    /** Matches text that a spreadsheet would evaluate as a formula. A signed number, such as the class label -1, is harmless. */
    private static final Pattern FORMULA =
            Pattern.compile("(?![+-]\\d*+\\.?\\d*+(?<=\\d)([eE][+-]?\\d++)?\\z)(\\s*+[=+@-]|[\\t\\r])");

    private final CsvWriter writer;

    private CsvRowWriter(CsvWriter writer) {
        this.writer = writer;
    }

    static void write(ReportContent report, Writer out) throws IOException {
        CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        report.csv(new CsvRowWriter(writer));
        writer.flush();
    }

    /**
     * Writes one row. Null and empty optionals give an empty cell. A {@code double[]} or a list gives one cell for each
     * of its elements.
     */
    public void row(@Nullable Object... values) {
        List<String> cells = new ArrayList<>();
        for (Object value : values) {
            add(JsonWriter.unwrap(value), cells);
        }
        writer.writeRecord(cells);
    }

    private static void add(@Nullable Object value, List<String> cells) {
        if (value == null) {
            cells.add("");
        } else if (value instanceof double[] numbers) {
            for (double number : numbers) {
                cells.add(NumberText.exact(number));
            }
        } else if (value instanceof List<?> list) {
            for (Object element : list) {
                add(JsonWriter.unwrap(element), cells);
            }
        } else if (value instanceof Double number) {
            cells.add(NumberText.exact(number));
        } else if (value instanceof Number || value instanceof Boolean) {
            cells.add(value.toString());
        } else {
            String text = value.toString();
            cells.add((FORMULA.matcher(text).lookingAt() ? "'" : "") + TerminalText.printableLines(text));
        }
    }
}
