package io.kdemode.engine.internal;

import io.kdemode.api.internal.Backend;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the numeric core, once. */
public final class Core {
    private static @Nullable Backend backend;

    private Core() {}

    /** Returns the core that kde-core-simd provides. */
    public static synchronized Backend backend() {
        if (backend == null) {
            backend = ServiceLoader.load(Backend.class, Backend.class.getClassLoader())
                    .findFirst()
                    .orElseThrow(
                            () -> new IllegalStateException(
                                    "kde-core-simd is missing from the class path or module path; kde-engine needs it at run time"));
        }
        return backend;
    }
}
