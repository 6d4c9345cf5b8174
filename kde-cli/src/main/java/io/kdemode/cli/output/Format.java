package io.kdemode.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;

/** The forms of a {@link Report}. */
public enum Format {
    TEXT,
    JSON,
    CSV;

    /** Returns the format that a file's ending suggests, or else text. */
    public static Format forFileName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(".json") ? JSON : lower.endsWith(".csv") ? CSV : TEXT;
    }

    /** Writes a report, and leaves the writer open. */
    public void write(Report report, Writer out) throws IOException {
        try {
            switch (this) {
                case TEXT -> report.text(out);
                case JSON -> Json.write(report, out);
                case CSV -> Csv.write(report, out);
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
