package io.kdemode.io.internal.source;

import io.kdemode.api.InputException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Turns whatever a library throws on a malformed file into one clear error. */
public final class LibraryGuard {
    private LibraryGuard() {}

    /** Runs a reader. An {@link InputException} passes through, even if the library wrapped it. */
    public static <T> T run(Supplier<T> reader, String message) {
        try {
            return reader.get();
        } catch (RuntimeException | StackOverflowError e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException || cause instanceof CancellationException) {
                    throw (RuntimeException) cause;
                }
            }
            throw new InputException(message, e);
        }
    }
}
