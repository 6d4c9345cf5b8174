package io.kdemode.engine.internal;

import io.kdemode.api.internal.NumericBackend;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the numeric core, once. */
public final class Core {
    private static @Nullable NumericBackend backend;

    private Core() {}

    /** Returns the core that kde-core-simd provides. */
    public static synchronized NumericBackend backend() {
        if (backend == null) {
            backend = ServiceLoader.load(NumericBackend.class, NumericBackend.class.getClassLoader())
                    .findFirst()
                    .orElseThrow(
                            () -> new IllegalStateException(
                                    "kde-core-simd is missing from the class path or module path; kde-engine needs it at run time"));
        }
        return backend;
    }
}
