package io.kdemode.engine.internal.plugin;

import io.kdemode.api.Density;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import java.util.List;

/** Guards a solver. */
final class SolverGuard extends ProviderGuard<Solver> implements Solver {
    SolverGuard(Solver delegate, ProviderSource source) {
        super(delegate, source);
    }

    @Override
    public Solution solve(Context context) {
        Solution solution = call("solve", () -> delegate.solve(context));
        Density density = context.density();
        List<double[]> candidates = solution.candidates();
        for (double[] candidate : candidates) {
            requirePoint("solve", candidate, density.dimension());
        }
        if (solution.upperBound().isPresent()) {
            // The bound will be shown as proved, so one pass checks it against the solver's own candidates.
            double bound = solution.upperBound().getAsDouble();
            double value = density.values(new double[][] {candidates.get(0)})[0];
            if (value > bound * (1 + 1e-9)) {
                throw source.fault("claimed the upper bound " + bound + ", but its own candidate has value " + value);
            }
        }
        return solution;
    }

    @Override
    public boolean supports(Kernel kernel) {
        // Pass the unwrapped kernel, so that a solver can recognise its own kernel classes.
        return call("supports", () -> delegate.supports((Kernel) unwrap(kernel)));
    }
}
