package io.kdemode.cli.shell;

import org.jspecify.annotations.Nullable;

/** A failure that was not caused by the input or the options. The message can be shown to the user. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports what went wrong, and the exception behind it if there is one. */
    public CommandFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
