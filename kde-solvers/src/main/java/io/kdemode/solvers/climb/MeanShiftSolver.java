package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import java.util.ArrayList;
import java.util.List;

/**
 * The default solver: batched, accelerated mean-shift (Fukunaga and Hostetler, 1975) from density-guided starts. It
 * proves nothing. It returns every hill that it met, because a sketch can rank hills wrongly.
 */
public final class MeanShiftSolver implements Solver {
    /** A pass with the widest vectors handles this many points at once, so fewer starts would cost the same. */
    private static final int STARTS = 32;

    private static final int STARTS_PER_MODE = 8;
    private static final int MAX_STARTS = 1 << 14;
    private static final int STEPS = 10;

    @Override
    public String description() {
        return "batched mean-shift from crowded rows and centroids; any size, no proof";
    }

    @Override
    public boolean supports(Kernel kernel) {
        return KernelTraits.hasGradient(kernel);
    }

    @Override
    public Solution solve(Context context) {
        Density density = context.density();
        if (!supports(density.kernel())) {
            throw new InputException("mean-shift needs a slope, and the box kernel has none; use box-climb");
        }
        long wanted = STARTS + STARTS_PER_MODE * (Math.min(context.modes(), density.size()) - 1);
        int count = (int) Math.min(MAX_STARTS, (wanted + STARTS - 1) / STARTS * STARTS);
        List<double[]> starts = new ArrayList<>(context.starts());
        starts.addAll(StartSelection.choose(density, count, context.modes(), context.seed()));
        List<Candidate> climbs = BatchedAscent.searchHighest(
                density,
                starts.toArray(double[][]::new),
                starts.size() + 1,
                STEPS,
                context::isOutOfTime,
                step -> context.progress().update("solve", step, STEPS));
        return Solution.of(climbs.stream().map(Candidate::point).toList());
    }
}
