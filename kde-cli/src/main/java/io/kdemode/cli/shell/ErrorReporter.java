package io.kdemode.cli.shell;

import io.kdemode.api.InputException;
import io.kdemode.engine.PluginException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/** Turns the exception that ended a run into a short message and an exit status. */
public final class ErrorReporter {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private static final String DEBUG = "KDEMODE_DEBUG";
    private static final int MAX_CAUSES = 20;

    private ErrorReporter() {}

    static int report(Throwable error, StandardStreams streams) {
        if (System.getenv(DEBUG) != null) {
            StringWriter trace = new StringWriter();
            error.printStackTrace(new PrintWriter(trace));
            streams.say(trace.toString().replace("\t", "    "));
        }
        // Thread pools and libraries wrap what they catch.
        Throwable cause = error;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                streams.say("error: " + heapAdvice(Runtime.getRuntime().maxMemory()));
                return FAILED;
            }
            if (cause instanceof PluginException && !(error instanceof InputException)) {
                streams.say("error: " + cause.getMessage());
                return FAILED;
            }
        }
        if (!isClosedPipe(error)) {
            streams.say("error: " + message(error));
        }
        return error instanceof InputException ? BAD_INPUT : FAILED;
    }

    /** A program such as {@code head} closes the pipe when it has read enough. That needs no message. */
    private static boolean isClosedPipe(Throwable error) {
        return error instanceof CommandFailure
                && error.getCause() instanceof IOException cause
                && "Broken pipe".equals(cause.getMessage());
    }

    private static String message(Throwable error) {
        if (error instanceof InputException || error instanceof CommandFailure) {
            return String.valueOf(error.getMessage());
        }
        if (error instanceof CancellationException) {
            return "interrupted";
        }
        if ((error instanceof UncheckedIOException ? error.getCause() : error) instanceof IOException cause) {
            return (cause instanceof FileSystemException named ? named.getFile() + ": " : "") + reason(cause);
        }
        return error + "\nSet " + DEBUG + "=1 to see where this happened.";
    }

    /** Says why a file operation failed, without the file's name. */
    public static String reason(IOException error) {
        if (error instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (error instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = error instanceof FileSystemException named ? named.getReason() : error.getMessage();
        return Objects.requireNonNullElse(reason, error.getClass().getSimpleName());
    }

    private static String heapAdvice(long heapBytes) {
        long megabytes = heapBytes >> 20;
        long gigabytes = 2 * megabytes / 1024 + 1;
        return "out of memory: the Java heap is limited to " + megabytes + " MB\n"
                + "Allow more with JAVA_OPTS=-Xmx" + gigabytes + "g (or java -Xmx" + gigabytes + "g -jar), "
                + "or use uncompressed NPY, IDX or fvecs files, which need not fit in memory.";
    }
}
