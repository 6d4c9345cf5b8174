package io.kdemode.hardness.box;

import java.util.concurrent.CancellationException;

/** Ends long work as a pass over the rows does. */
final class Interrupts {
    private Interrupts() {}

    /** Throws if the thread was interrupted, and leaves its flag set. */
    static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }
}
