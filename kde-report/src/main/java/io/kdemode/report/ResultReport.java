package io.kdemode.report;

import io.kdemode.report.internal.format.OutputFormat;
import io.kdemode.report.internal.format.ReportContent;
import io.kdemode.report.internal.format.TerminalText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;

/**
 * A result that is ready to print. Each method leaves its writer open. JSON keys and CSV columns are those of the command
 * line: later releases may add some, but remove none.
 *
 * @since 0.2.0
 */
public final class ResultReport {
    private final ReportContent content;
    private final List<String> warnings;

    ResultReport(ReportContent content, List<String> warnings) {
        this.content = content;
        this.warnings = warnings;
    }

    /** Writes a readable summary, followed by the result's warnings. The wording may change between releases. */
    public void writeText(Writer out) throws IOException {
        OutputFormat.TEXT.write(content, out);
        for (String warning : warnings) {
            out.write("\n" + TerminalText.paragraph("Warning: " + TerminalText.printable(warning)));
        }
    }

    /** Writes one JSON object, in which numbers keep every digit. */
    public void writeJson(Writer out) throws IOException {
        OutputFormat.JSON.write(content, out);
    }

    /** Writes a header and one line for each mode, scored point or clustered row. */
    public void writeCsv(Writer out) throws IOException {
        OutputFormat.CSV.write(content, out);
    }

    /** Returns what {@link #writeText} writes. */
    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try {
            writeText(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
