package io.kdemode.engine.internal.plugin;

import io.kdemode.api.InputException;
import io.kdemode.engine.PluginException;
import java.util.concurrent.CancellationException;

/** Which provider is at work and where it came from, for messages that lay the blame in the right place. */
public record Source(Kind kind, String name, String origin) {
    /** Returns the exception for a provider that broke its contract. */
    PluginException fault(String what) {
        return new PluginException(this + " " + what, null);
    }

    /** Returns the exception to throw in place of one that came out of a provider's method. */
    RuntimeException threw(String method, Throwable thrown) {
        if (thrown instanceof OutOfMemoryError error) {
            throw error;
        }
        // A solver is not to blame for an interrupt, nor for the fault of a kernel that it called.
        if (thrown instanceof CancellationException || thrown instanceof PluginException) {
            return (RuntimeException) thrown;
        }
        if (thrown instanceof InputException) {
            return new InputException(this + ": " + thrown.getMessage(), thrown);
        }
        return new PluginException(this + " failed in " + method + ": " + describe(thrown), thrown);
    }

    /** Says on one line what went wrong at the bottom of a chain of causes. */
    public static String describe(Throwable thrown) {
        Throwable root = thrown;
        for (int depth = 0; depth < 20; depth++) {
            Throwable cause = root.getCause();
            if (cause == null) {
                break;
            }
            root = cause;
        }
        return root.toString().replaceAll("\\s+", " ");
    }

    @Override
    public String toString() {
        return kind + " '" + name + "' from " + origin;
    }
}
