package io.kdemode.io.internal.table;

import java.util.concurrent.CancellationException;

/** Lets long reads stop. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws {@link CancellationException} if this thread is interrupted, and leaves it so. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }
}
