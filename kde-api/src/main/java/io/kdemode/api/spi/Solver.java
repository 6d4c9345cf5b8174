package io.kdemode.api.spi;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.Progress;
import java.util.List;

/**
 * Looks for the highest points of a density: that of the sketch, or of the rows themselves when there is no sketch.
 *
 * @since 0.1.0
 */
public interface Solver extends Plugin {
    /**
     * Returns candidate modes, with an upper bound on the density if one was proved.
     *
     * @throws InputException if the problem is too large or unsuitable for this solver; say why, and what to use instead
     */
    Solution solve(Context context);

    /** Tells whether this solver can work with a kernel; all of them by default. */
    default boolean supports(Kernel kernel) {
        return true;
    }

    /** One problem to solve. */
    interface Context {
        /** Returns the function to maximise. */
        Density density();

        /** Returns how many distinct modes the user wants. More candidates than that are welcome. */
        int modes();

        /** Returns points already known to be good, if there are any. A solver may ignore them. */
        List<double[]> starts();

        /** Returns the only randomness that the solver may depend on. */
        long seed();

        /** Returns ε: a solver that proves bounds may stop once its best value is 1 − ε of its bound. */
        double epsilon();

        /** Tells whether the user's time limit has passed. A long search should then return what it has. */
        boolean isOutOfTime();

        /** Returns the listener for reports on a long search. */
        Progress progress();
    }
}
