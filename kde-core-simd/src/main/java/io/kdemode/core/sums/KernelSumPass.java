package io.kdemode.core.sums;

import io.kdemode.api.internal.Pass;

/** A pass that answers a {@link KernelSumQuery}. */
interface KernelSumPass extends Pass<PartialSums> {
    /** Returns the mean-shift target of point {@code b}, whose gradient weight must be positive. Ask once for each point. */
    double[] mean(PartialSums sums, int b);

    @Override
    default PartialSums merge(PartialSums earlier, PartialSums later) {
        return earlier.add(later);
    }
}
