package io.kdemode.api;

/**
 * Thrown for invalid data or options. The message names the cause and can be shown to the user.
 *
 * @since 0.1.0
 */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Takes a message, which should say where the problem is and how to fix it. */
    public InputException(String message) {
        super(message);
    }

    /** Takes a message and the exception that revealed the problem. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
