package io.kdemode.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The modes that were found, and what was proved about them. Immutable, and it does not keep the rows alive. Implemented
 * by kdemode alone; it may gain methods.
 *
 * @since 0.1.0
 */
public interface ModeResult {
    /** Returns from 1 to {@link ModeFinder.Builder#top} distinct modes, highest first. */
    List<Mode> modes();

    /** Returns the highest mode. */
    default Mode best() {
        return modes().get(0);
    }

    /** Returns a proved bound on the value over all of ℝᵈ, or over the {@link Metric}'s surface; nothing if none was proved. */
    OptionalDouble upperBound();

    /** Returns the name of the method that proved {@link #upperBound}. */
    Optional<String> proof();

    /** Returns the share of the global maximum, up to 1, that the best mode is proved to reach. */
    default OptionalDouble provedShare() {
        OptionalDouble bound = upperBound();
        return bound.isPresent() ? OptionalDouble.of(best().value() / bound.getAsDouble()) : bound;
    }

    /** Returns the kernel, bandwidth and scaling that were used, and the shape of the rows. */
    Fit fit();

    /** Returns the methods that were used, and their timings. */
    Run run();

    /** Returns whole sentences, fit to show to the user, on why the answer may not be the one they want. */
    List<String> warnings();
}
