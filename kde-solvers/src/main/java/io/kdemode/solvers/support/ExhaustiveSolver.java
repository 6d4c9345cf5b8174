package io.kdemode.solvers.support;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solver;

/** A solver that searches the whole space. It needs a continuous kernel, and all the rows on this machine. */
public abstract class ExhaustiveSolver implements Solver {
    @Override
    public final boolean supports(Kernel kernel) {
        return !kernel.isBox();
    }

    protected final PointSet localRows(Context context) {
        String message = "the " + name() + " solver needs the rows on one machine; use the mean-shift solver";
        return context.density().points().orElseThrow(() -> new InputException(message));
    }
}
