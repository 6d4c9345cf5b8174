package io.kdemode.engine;

import org.jspecify.annotations.Nullable;

/**
 * A plugin threw an exception or broke its contract in the middle of a run. The message names the provider and its jar,
 * and can be shown to the user.
 *
 * @since 0.1.0
 */
public final class PluginException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    /** Takes a message and the exception that the plugin threw, if any. */
    public PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
