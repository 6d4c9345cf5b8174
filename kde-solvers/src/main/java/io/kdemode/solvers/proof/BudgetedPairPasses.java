package io.kdemode.solvers.proof;

import io.kdemode.api.Density;
import io.kdemode.api.Progress;
import io.kdemode.api.RowSum;
import io.kdemode.solvers.support.WorkBudget;
import java.util.List;
import java.util.Optional;

/** Runs passes over all pairs of rows within a budget, and reports their progress. */
record BudgetedPairPasses(WorkBudget budget, Progress progress) {
    private static final int TICKS = 1000;

    /** Estimates the work of one pass, from the number of kernels and the number of sums. */
    static double cost(Density density, int kernels, int sums) {
        double n = (double) density.size();
        return n * n / 2 * (density.dimension() + 32.0 * kernels + 6.0 * sums) + 1000 * n * sums + 1e7;
    }

    /** Returns bounds on the sums at every row, or nothing if the work or the time ran out. */
    Optional<double[][]> run(Density density, int kernels, List<RowSum> sums) {
        double cost = cost(density, kernels, sums.size());
        if (!budget.allows(cost)) {
            return Optional.empty();
        }
        budget.spend(cost);
        return density.boundRowSums(sums, share -> {
            progress.update("prove", (long) (share * TICKS), TICKS);
            return budget.hasTime();
        });
    }
}
