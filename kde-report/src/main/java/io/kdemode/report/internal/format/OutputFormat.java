package io.kdemode.report.internal.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;

/** The formats of a {@link ReportContent}. */
public enum OutputFormat {
    TEXT,
    JSON,
    CSV;

    /** Returns the format that a file's ending suggests, or else text. */
    public static OutputFormat forFileName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(".json") ? JSON : lower.endsWith(".csv") ? CSV : TEXT;
    }

    /** Writes a report, and leaves the writer open. */
    public void write(ReportContent report, Writer out) throws IOException {
        try {
            switch (this) {
                case TEXT -> report.text(out);
                case JSON -> JsonWriter.write(report, out);
                case CSV -> CsvRowWriter.write(report, out);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
