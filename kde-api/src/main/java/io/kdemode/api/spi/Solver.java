package io.kdemode.api.spi;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.Progress;
import java.util.List;

/**
 * Searches for the highest points of a density. It is given the sketched rows, or the original rows if there is no
 * sketch.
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

    /** Tells whether this solver can work with a kernel; true by default. */
    default boolean supports(Kernel kernel) {
        return true;
    }

    /**
     * One problem to solve.
     *
     * @since 0.1.0
     */
    interface Context {
        /** Returns the function to maximise. */
        Density density();

        /** Returns how many distinct modes the user wants. A solver may return more candidates. */
        int modes();

        /** Returns points already known to be good, if there are any. A solver may ignore them. */
        List<double[]> starts();

        /** Returns the seed. The solver must use no other source of randomness. */
        long seed();

        /** Returns ε: a solver that proves bounds may stop once its best value reaches 1 − ε times its bound. */
        double epsilon();

        /** Tells whether the user's time limit has passed. A long search should then return what it has. */
        boolean isOutOfTime();

        /** Returns the listener for reports on a long search. */
        Progress progress();
    }
}
