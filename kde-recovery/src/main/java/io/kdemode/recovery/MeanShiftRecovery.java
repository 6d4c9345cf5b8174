package io.kdemode.recovery;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;

/**
 * Averages the original rows with the mean-shift weights of their images: Algorithm 2 of Luo, Musco and Widdershoven,
 * "Dimensionality Reduction for General KDE Mode Finding" (2023). If the sketch shrinks no distance, the density at the
 * result is at least that at the point in the sketch (their Theorem 4.2). That needs a convex kernel.
 */
public final class MeanShiftRecovery implements Recovery {
    @Override
    public String description() {
        return "one mean-shift step with the sketch's weights; convex kernels only";
    }

    @Override
    public boolean supports(Kernel kernel) {
        return kernel.isConvex();
    }

    @Override
    public double[][] recover(Context context) {
        Kernel kernel = context.original().kernel();
        if (!supports(kernel)) {
            throw new InputException(
                    "mean-shift recovery needs a convex kernel, and " + kernel.name() + " is not; use kirszbraun");
        }
        return context.weightedMeans(context.points());
    }
}
