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

/** Turns whatever ended a run into a line or two and an exit status. */
final class Errors {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private static final String DEBUG = "KDEMODE_DEBUG";
    private static final int MAX_CAUSES = 20;

    private Errors() {}

    static int report(Throwable error, Shell shell) {
        if (System.getenv(DEBUG) != null) {
            StringWriter trace = new StringWriter();
            error.printStackTrace(new PrintWriter(trace));
            shell.say(trace.toString().replace("\t", "    "));
        }
        // Thread pools and libraries wrap what they catch.
        Throwable cause = error;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                shell.say("error: " + heapAdvice(Runtime.getRuntime().maxMemory()));
                return FAILED;
            }
            if (cause instanceof PluginException && !(error instanceof InputException)) {
                shell.say("error: " + cause.getMessage());
                return FAILED;
            }
        }
        if (!isClosedPipe(error)) {
            shell.say("error: " + message(error));
        }
        return error instanceof InputException ? BAD_INPUT : FAILED;
    }

    /** A reader such as {@code head} has seen enough, and does not want to hear about it. */
    private static boolean isClosedPipe(Throwable error) {
        return error instanceof Failure
                && error.getCause() instanceof IOException cause
                && "Broken pipe".equals(cause.getMessage());
    }

    private static String message(Throwable error) {
        if (error instanceof InputException || error instanceof Failure) {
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
    static String reason(IOException error) {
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
