package io.kdemode.engine.internal.search;

import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.internal.plugin.ProviderSpec;
import io.kdemode.engine.internal.run.FinderOptions;
import io.kdemode.engine.internal.run.RunContext;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The middle of the pipeline: sketch, solve, recover, refine. */
public final class ModeSearch {
    /**
     * What the search found, and how.
     *
     * @param candidates best first; there may be near-duplicates and saddles among them
     * @param upperBound the solver's bound, if it proved one for the rows themselves
     */
    public record Outcome(
            List<Candidate> candidates,
            OptionalDouble upperBound,
            String sketch,
            int dimension,
            String solver,
            @Nullable String recovery,
            Map<String, Double> figures) {}

    private record Problem(Density density, List<double[]> starts, long seed, RunContext run)
            implements Solver.Context {
        @Override
        public int modes() {
            return run.options().top();
        }

        @Override
        public double epsilon() {
            return run.options().epsilon();
        }

        @Override
        public boolean isOutOfTime() {
            return run.isOutOfTime();
        }

        @Override
        public Progress progress() {
            return run.options().progress();
        }
    }

    private final DensityModel model;
    private final RunContext run;
    private final FinderOptions options;
    private final SearchMethod method;

    private final Map<String, Double> figures = new LinkedHashMap<>();
    private OptionalDouble upperBound = OptionalDouble.empty();

    private ModeSearch(DensityModel model, RunContext run) {
        this.model = model;
        this.run = run;
        this.options = run.options();
        this.method = SearchMethod.choose(model.kernel(), model.dimension(), options);
    }

    /**
     * Looks for the highest modes of a density.
     *
     * @throws InputException if the solver or the recovery strategy does not support the kernel
     */
    public static Outcome run(DensityModel model, RunContext run) {
        return new ModeSearch(model, run).search();
    }

    private Outcome search() {
        DensityModel searched = model.with(method.kernel(), model.bandwidth());
        Sketch sketch = method.sketch();
        List<Candidate> climbs = new ArrayList<>(attempt(searched, options.seed()));
        if (sketch != null
                && options.refine()
                && SupportBoundarySearch.restsOnFewRows(model, climbs.get(0))
                && !run.isOutOfTime()) {
            // A sketch can push the few rows of such a peak beyond the kernel's support, and two sketches rarely both
            // do.
            climbs.addAll(attempt(
                    searched, new SplittableRandom(options.seed()).split().nextLong()));
            climbs.sort(Candidate.BEST_FIRST);
        }
        return new Outcome(
                climbs,
                upperBound,
                sketch == null ? "none" : ProviderSpec.of(sketch),
                method.dimension(),
                ProviderSpec.of(method.solver()),
                sketch == null ? null : ProviderSpec.of(method.recovery()),
                figures);
    }

    private List<Candidate> attempt(DensityModel searched, long seed) {
        Sketch sketch = method.sketch();
        double[][] found = sketch == null ? solveInFull(searched, seed) : solveInSketch(searched, sketch, seed);
        return run.timed("refine", () -> refine(found, seed));
    }

    private double[][] solveInFull(DensityModel searched, long seed) {
        Solution solution = solve(searched, seed);
        if (!method.hasSurrogate()) {
            upperBound = solution.upperBound();
        }
        return solution.candidates().toArray(double[][]::new);
    }

    private double[][] solveInSketch(DensityModel searched, Sketch sketch, long seed) {
        try (SketchedDensity sketched = run.timed("sketch", () -> searched.sketch(sketch, method.dimension(), seed))) {
            // A bound in the sketch holds for the rows only up to the sketch's distortion, so it is dropped.
            double[][] low = solve(sketched.density(), seed).candidates().toArray(double[][]::new);
            return run.timed("recover", () -> method.recovery().recover(sketched.recovery(low, figures::put)));
        }
    }

    private Solution solve(Density density, long seed) {
        return run.timed("solve", () -> method.solver().solve(problem(density, List.of(), seed)));
    }

    private List<Candidate> refine(double[][] found, long seed) {
        if (!options.refine()) {
            return FullDimensionRefinement.ranked(model, found, false);
        }
        if (KernelTraits.hasGradient(model.kernel())) {
            return FullDimensionRefinement.climb(model, found, run);
        }
        // Every candidate goes on: the surrogate kernel's highest hill need not hold the fullest ball.
        Solution packed = options.plugins().solver("box-climb").solve(problem(model, List.of(found), seed));
        return FullDimensionRefinement.ranked(model, packed.candidates().toArray(double[][]::new), true);
    }

    private Problem problem(Density density, List<double[]> starts, long sketchSeed) {
        // The sketch draws from the seed itself, and the solver's random numbers must be independent of the sketch's.
        long seed = new SplittableRandom(~sketchSeed).nextLong();
        return new Problem(density, starts, seed, run);
    }
}
