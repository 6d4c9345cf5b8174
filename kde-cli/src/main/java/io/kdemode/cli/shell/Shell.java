package io.kdemode.cli.shell;

import io.kdemode.api.Progress;
import io.kdemode.cli.output.Text;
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
public final class Shell {
    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final @Nullable ProgressBar bar;
    private volatile boolean quiet;

    /** Uses streams that are not a terminal. */
    public Shell(InputStream in, OutputStream out, OutputStream err) {
        this(in, out, err, false);
    }

    private Shell(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
        this.in = in;
        this.out = out;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.bar = terminal ? ProgressBar.start(this.err) : null;
    }

    /** Uses the streams of this process. */
    public static Shell system() {
        // System.out would swallow a failed write.
        return new Shell(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Terminal.isStandardError());
    }

    /** Returns standard input. */
    public InputStream in() {
        return in;
    }

    /** Writes to standard output. A failed write is a {@link Failure}. */
    public void print(Content<Writer> content) {
        hideBar();
        try {
            encode(content, out);
        } catch (IOException e) {
            throw new Failure("cannot write to standard output: " + Errors.reason(e), e);
        }
    }

    /** Says something on standard error, unless the run is quiet. */
    public void note(String message) {
        if (!quiet) {
            say("note: " + message);
        }
    }

    /** Says why the result may mislead. A quiet run still does. */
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

    /** Writes lines to standard error. They may quote the input, so control characters are spelled out. */
    void say(String message) {
        StringBuilder lines = new StringBuilder();
        for (String line : message.lines().toList()) {
            lines.append(Text.printable(line)).append('\n');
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

    static void encode(Content<Writer> content, OutputStream stream) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        content.writeTo(writer);
        writer.flush();
    }
}
