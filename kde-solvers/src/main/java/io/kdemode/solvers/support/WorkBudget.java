package io.kdemode.solvers.support;

import io.kdemode.api.internal.Interrupts;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * A limit on work and on time. Work is counted, not timed, so that a result is the same on every machine unless the
 * user's own time limit passes. Its unit is about one float32 multiply-add on the vector path.
 */
public final class WorkBudget {
    private final BooleanSupplier outOfTime;
    private double left;

    /** Sets the work limit, which may be infinite. */
    public WorkBudget(double work, BooleanSupplier outOfTime) {
        this.left = work;
        this.outOfTime = outOfTime;
    }

    /** Counts work as done. */
    public void spend(double work) {
        left -= work;
    }

    /** Tells whether there is time left, and at least {@code work} units of budget. */
    public boolean allows(double work) {
        return work <= left && hasTime();
    }

    /**
     * Tells whether the time limit has not yet passed.
     *
     * @throws CancellationException if the thread has been interrupted
     */
    public boolean hasTime() {
        Interrupts.check();
        return !outOfTime.getAsBoolean();
    }
}
