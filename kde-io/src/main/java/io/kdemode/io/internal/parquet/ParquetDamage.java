package io.kdemode.io.internal.parquet;

import io.kdemode.api.InputException;
import org.jspecify.annotations.Nullable;

/** The error for a file that breaks the format's rules. */
final class ParquetDamage {
    private ParquetDamage() {}

    static void unless(boolean sound, String what) {
        if (!sound) {
            throw of(what, null);
        }
    }

    static InputException of(String what, @Nullable Throwable cause) {
        String message = "the Parquet file is damaged: " + what;
        return cause == null ? new InputException(message) : new InputException(message, cause);
    }
}
