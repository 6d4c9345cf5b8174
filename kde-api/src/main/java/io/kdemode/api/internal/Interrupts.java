package io.kdemode.api.internal;

import java.util.concurrent.CancellationException;

/** Lets long work stop when its thread is interrupted. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws {@link CancellationException} if this thread is interrupted, and leaves its flag set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }
}
