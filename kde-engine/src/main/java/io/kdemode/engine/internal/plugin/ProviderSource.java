package io.kdemode.engine.internal.plugin;

import io.kdemode.api.InputException;
import java.util.concurrent.CancellationException;

/** A provider's kind, name and jar, for messages that say which plugin is at fault. */
public record ProviderSource(ServiceKind kind, String name, String origin, PluginExceptionFactory faults) {
    /** Returns the exception for a provider that broke its contract. */
    RuntimeException fault(String what) {
        return faults.constructor().apply(this + " " + what, null);
    }

    /** Returns the exception to throw in place of one that came out of a provider's method. */
    RuntimeException threw(String method, Throwable thrown) {
        if (thrown instanceof OutOfMemoryError error) {
            throw error;
        }
        // Pass on an interrupt, and an error of another plugin, such as a kernel that this solver called.
        if (thrown instanceof CancellationException || faults.type().isInstance(thrown)) {
            return (RuntimeException) thrown;
        }
        if (thrown instanceof InputException) {
            return new InputException(this + ": " + thrown.getMessage(), thrown);
        }
        return faults.constructor().apply(this + " failed in " + method + ": " + describe(thrown), thrown);
    }

    /** Describes the root cause of an exception, on one line. */
    public static String describe(Throwable thrown) {
        Throwable root = thrown;
        for (int depth = 0; depth < 20 && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        return root.toString().replaceAll("\\s+", " ");
    }

    @Override
    public String toString() {
        return kind + " '" + name + "' from " + origin;
    }
}
