package io.kdemode.core.pass;

import io.kdemode.api.internal.Pass;

/** A pass that answers a {@link Query}. */
interface SumPass extends Pass<Sums> {
    /** Returns the point about which the moment of point {@code b} is taken. */
    double[] origin(int b);

    @Override
    default Sums merge(Sums earlier, Sums later) {
        return earlier.add(later);
    }
}
