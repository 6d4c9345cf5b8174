package io.kdemode.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The modes that were found, and what was proved about them. Immutable, and holds no reference to the rows. Implemented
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

    /** Returns the best value divided by {@link #upperBound}: the proved fraction of the global maximum. */
    default OptionalDouble provedShare() {
        OptionalDouble bound = upperBound();
        return bound.isPresent() ? OptionalDouble.of(best().value() / bound.getAsDouble()) : bound;
    }

    /** Returns the kernel, bandwidth and scaling that were used, and the shape of the rows. */
    Fit fit();

    /** Returns the methods that were used, and their timings. */
    Run run();

    /** Returns warnings about the result, as complete sentences that can be shown to the user. */
    List<String> warnings();
}
