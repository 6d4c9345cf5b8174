package io.kdemode.engine.internal;

import com.google.common.base.Stopwatch;
import io.kdemode.api.Density;
import io.kdemode.api.InputException;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solution;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.Plugins;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The middle of the pipeline: sketch, solve, recover, refine. */
public final class Search {
    /**
     * What the user chose. Whatever is null is left to {@link Method}.
     *
     * @param dimension w, or 0 to have it chosen
     */
    public record Settings(
            Plugins plugins,
            @Nullable Sketch sketch,
            boolean noSketch,
            int dimension,
            @Nullable Solver solver,
            @Nullable Recovery recovery,
            boolean refine,
            int modes,
            long seed,
            double epsilon,
            BooleanSupplier outOfTime,
            Progress progress) {}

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
            Map<String, Double> seconds,
            Map<String, Double> figures) {}

    private record Problem(
            Density density,
            List<double[]> starts,
            int modes,
            long seed,
            double epsilon,
            BooleanSupplier outOfTime,
            Progress progress)
            implements Solver.Context {
        @Override
        public boolean isOutOfTime() {
            return outOfTime.getAsBoolean();
        }
    }

    private final DensityModel model;
    private final Settings settings;
    private final Method method;
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private final Map<String, Double> figures = new LinkedHashMap<>();
    private OptionalDouble upperBound = OptionalDouble.empty();

    private Search(DensityModel model, Settings settings) {
        this.model = model;
        this.settings = settings;
        this.method = Method.choose(model.kernel(), model.dimension(), settings);
    }

    /**
     * Looks for the highest modes of a density.
     *
     * @throws InputException if the solver or the recovery strategy does not support the kernel
     */
    public static Outcome run(DensityModel model, Settings settings) {
        return new Search(model, settings).run();
    }

    private Outcome run() {
        DensityModel searched = model.with(method.kernel(), model.bandwidth());
        Sketch sketch = method.sketch();
        List<Candidate> climbs = new ArrayList<>(attempt(searched, settings.seed()));
        if (sketch != null
                && settings.refine()
                && Rim.isFragile(model, climbs.get(0))
                && !settings.outOfTime().getAsBoolean()) {
            // A sketch can push the few rows of such a peak over the rim, and two sketches rarely both do.
            climbs.addAll(attempt(
                    searched, new SplittableRandom(settings.seed()).split().nextLong()));
            climbs.sort(Candidate.BEST_FIRST);
        }
        return new Outcome(
                climbs,
                upperBound,
                sketch == null ? "none" : Plugins.spec(sketch),
                method.dimension(),
                Plugins.spec(method.solver()),
                sketch == null ? null : Plugins.spec(method.recovery()),
                seconds,
                figures);
    }

    private List<Candidate> attempt(DensityModel searched, long seed) {
        Sketch sketch = method.sketch();
        double[][] found = sketch == null ? solveInFull(searched, seed) : solveInSketch(searched, sketch, seed);
        return timed("refine", () -> refine(found, seed));
    }

    private double[][] solveInFull(DensityModel searched, long seed) {
        Solution solution = solve(searched, seed);
        if (!method.hasStandIn()) {
            upperBound = solution.upperBound();
        }
        return solution.candidates().toArray(double[][]::new);
    }

    private double[][] solveInSketch(DensityModel searched, Sketch sketch, long seed) {
        try (SketchedDensity sketched = timed("sketch", () -> searched.sketch(sketch, method.dimension(), seed))) {
            // A bound in the sketch holds for the rows only up to the sketch's distortion, so it is dropped.
            double[][] low = solve(sketched.density(), seed).candidates().toArray(double[][]::new);
            return timed("recover", () -> method.recovery().recover(sketched.recovery(low, figures::put)));
        }
    }

    private Solution solve(Density density, long seed) {
        return timed("solve", () -> method.solver().solve(problem(density, List.of(), seed)));
    }

    private List<Candidate> refine(double[][] found, long seed) {
        if (!settings.refine()) {
            return Refinement.ranked(model, found, false);
        }
        if (!model.kernel().isBox()) {
            return Refinement.climb(model, found, settings);
        }
        // Every candidate goes on: the stand-in's highest hill need not hold the fullest ball.
        Solution packed = settings.plugins().solver("box-climb").solve(problem(model, List.of(found), seed));
        return Refinement.ranked(model, packed.candidates().toArray(double[][]::new), true);
    }

    private Problem problem(Density density, List<double[]> starts, long sketchSeed) {
        // The sketch draws from the seed itself, and the solver's randomness must not echo it.
        long seed = new SplittableRandom(~sketchSeed).nextLong();
        return new Problem(
                density, starts, settings.modes(), seed, settings.epsilon(), settings.outOfTime(), settings.progress());
    }

    private <T> T timed(String stage, Supplier<T> work) {
        settings.progress().update(stage, 0, 0);
        Stopwatch watch = Stopwatch.createStarted();
        T result = work.get();
        seconds.merge(stage, watch.elapsed().toNanos() / 1e9, Double::sum);
        return result;
    }
}
