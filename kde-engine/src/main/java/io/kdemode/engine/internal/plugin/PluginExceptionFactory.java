package io.kdemode.engine.internal.plugin;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Creates and recognises {@code PluginException}. Referring to that class directly would make a package cycle. */
public record PluginExceptionFactory(
        Class<? extends RuntimeException> type,
        BiFunction<String, @Nullable Throwable, RuntimeException> constructor) {}
