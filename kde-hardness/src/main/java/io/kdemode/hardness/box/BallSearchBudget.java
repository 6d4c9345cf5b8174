package io.kdemode.hardness.box;

import io.kdemode.api.Progress;
import io.kdemode.api.internal.Interrupts;
import java.util.function.BooleanSupplier;

/** Limits the work and time of one {@link HeaviestBallSearch}, and reports its progress. */
public final class BallSearchBudget {
    private static final int STEPS = 1000;

    private final Progress progress;
    private final BooleanSupplier outOfTime;
    private final double maxWork;
    private long work;
    private double share;
    private long reported = -1;

    /** Allows {@code maxWork} distance look-ups. The limit may be infinite. */
    public BallSearchBudget(Progress progress, BooleanSupplier outOfTime, double maxWork) {
        this.progress = progress;
        this.outOfTime = outOfTime;
        this.maxWork = maxWork;
    }

    void spend(long lookUps) {
        work += lookUps;
    }

    /** Records the fraction of the top-level branches that is finished. */
    void setShareDone(double done) {
        share = done;
    }

    boolean keepGoing() {
        Interrupts.check();
        long done = (long) (Math.min(1, Math.max(share, work / maxWork)) * STEPS);
        if (done > reported) {
            reported = done;
            progress.update("search", done, STEPS);
        }
        return work < maxWork && !outOfTime.getAsBoolean();
    }
}
