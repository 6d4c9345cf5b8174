package io.kdemode.engine;

import org.jspecify.annotations.Nullable;

/**
 * A plugin threw an exception or broke its contract in the middle of a run. The message names the provider and its jar,
 * and is fit to show to the user as it is.
 *
 * @since 0.1.0
 */
public final class PluginException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    /** Reports a fault, with what the plugin threw if it threw anything. */
    public PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
