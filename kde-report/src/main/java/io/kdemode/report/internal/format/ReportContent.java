package io.kdemode.report.internal.format;

import java.io.IOException;
import java.io.Writer;

/** A result that can be written in each {@link OutputFormat}. */
public interface ReportContent {
    /** Writes lines for people, each ended by {@code \n}. A user's text must pass through {@link TerminalText#printable}. */
    void text(Writer out) throws IOException;

    /** Writes the fields of the top-level object, which is already open. */
    void json(JsonWriter json) throws IOException;

    /** Writes a header and rows. They hold no timings, so that equal runs give equal files. */
    void csv(CsvRowWriter csv) throws IOException;
}
