package io.kdemode.cli.shell;

import io.kdemode.api.Progress;
import io.kdemode.report.internal.format.TerminalText;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The three standard streams of one run. Results go to standard output and all else to standard error, in UTF-8. */
public final class StandardStreams {
    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final @Nullable ProgressBar bar;
    private volatile boolean quiet;

    /** Uses streams that are not a terminal. */
    public StandardStreams(InputStream in, OutputStream out, OutputStream err) {
        this(in, out, err, false);
    }

    private StandardStreams(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
        this.in = in;
        this.out = out;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.bar = terminal ? ProgressBar.start(this.err) : null;
    }

    /** Uses the streams of this process. */
    public static StandardStreams system() {
        // System.out would swallow a failed write.
        return new StandardStreams(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                TerminalDetector.isStandardError());
    }

    /** Returns standard input. */
    public InputStream in() {
        return in;
    }

    /** Writes to standard output. A failed write is a {@link CommandFailure}. */
    public void print(OutputContent<Writer> content) {
        hideBar();
        try {
            encode(content, out);
        } catch (IOException e) {
            throw new CommandFailure("cannot write to standard output: " + ErrorReporter.reason(e), e);
        }
    }

    /** Writes a note to standard error, unless the run is quiet. */
    public void note(String message) {
        if (!quiet) {
            say("note: " + message);
        }
    }

    /** Writes a warning to standard error, even if the run is quiet. */
    public void warn(String message) {
        say("warning: " + message);
    }

    /** Returns a listener that shows long work on a terminal, and nowhere else. */
    public Progress progress() {
        return bar == null || quiet ? Progress.NONE : bar;
    }

    /** Turns notes and the progress bar off. */
    public void beQuiet() {
        quiet = true;
    }

    /** Writes lines to standard error. They may quote the input, so control characters are escaped. */
    void say(String message) {
        StringBuilder lines = new StringBuilder();
        for (String line : message.lines().toList()) {
            lines.append(TerminalText.printable(line)).append('\n');
        }
        hideBar();
        err.print(lines);
        err.flush();
    }

    void hideBar() {
        if (bar != null) {
            bar.hide();
        }
    }

    static void encode(OutputContent<Writer> content, OutputStream stream) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        content.writeTo(writer);
        writer.flush();
    }
}
