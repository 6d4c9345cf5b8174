package io.kdemode.cli.output;

import java.io.IOException;
import java.io.Writer;

/** A command's result, in each {@link Format}. */
public interface Report {
    /** Writes lines for people, each ended by {@code \n}. A user's text must pass through {@link Text#printable}. */
    void text(Writer out) throws IOException;

    /** Writes the fields of the top-level object, which is already open. */
    void json(Json json) throws IOException;

    /** Writes a header and rows. They hold no timings, so that equal runs give equal files. */
    void csv(Csv csv) throws IOException;
}
