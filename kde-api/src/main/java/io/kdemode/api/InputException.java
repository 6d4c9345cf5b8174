package io.kdemode.api;

/**
 * The data or the options are at fault. The message names the cause and is fit to show to the user as it is.
 *
 * @since 0.1.0
 */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Reports a fault, with its place and remedy where they are known. */
    public InputException(String message) {
        super(message);
    }

    /** Reports a fault that another exception revealed. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
