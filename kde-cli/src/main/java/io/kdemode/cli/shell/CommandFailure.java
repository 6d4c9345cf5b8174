package io.kdemode.cli.shell;

import org.jspecify.annotations.Nullable;

/** A command failed through no fault of its input or options. The message is fit to show as it is. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports what went wrong, and the exception behind it if there is one. */
    public CommandFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
