package io.kdemode.engine.internal.plugin;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The exported exception for a plugin's fault. It is passed in because naming it here would make a package cycle. */
public record PluginExceptionFactory(
        Class<? extends RuntimeException> type,
        BiFunction<String, @Nullable Throwable, RuntimeException> constructor) {}
