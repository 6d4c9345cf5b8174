package io.kdemode.core.sums;

import io.kdemode.api.internal.Pass;

/** A pass that answers a {@link KernelSumQuery}. */
interface KernelSumPass extends Pass<PartialSums> {
    /** Returns the point about which the moment of point {@code b} is taken. */
    double[] origin(int b);

    @Override
    default PartialSums merge(PartialSums earlier, PartialSums later) {
        return earlier.add(later);
    }
}
