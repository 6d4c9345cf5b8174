package io.kdemode.engine.internal.plugin;

import com.google.common.base.Suppliers;
import io.kdemode.api.internal.NumericBackend;
import java.util.ServiceLoader;
import java.util.function.Supplier;

/** Finds the numeric core, once. */
public final class BackendLoader {
    private static final Supplier<NumericBackend> BACKEND = Suppliers.memoize(BackendLoader::load);

    private BackendLoader() {}

    /** Returns the core that kde-core-simd provides. */
    public static NumericBackend backend() {
        return BACKEND.get();
    }

    private static NumericBackend load() {
        for (NumericBackend backend : ServiceLoader.load(NumericBackend.class, NumericBackend.class.getClassLoader())) {
            return backend;
        }
        throw new IllegalStateException(
                "kde-core-simd is missing from the class path or module path; kde-engine needs it at run time");
    }
}
