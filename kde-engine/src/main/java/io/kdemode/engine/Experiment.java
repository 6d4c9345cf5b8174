package io.kdemode.engine;

import static java.util.Objects.requireNonNull;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.engine.internal.fit.FittedDensity;
import io.kdemode.engine.internal.paper.ExperimentProtocol;
import io.kdemode.engine.internal.report.DatasetNotes;
import io.kdemode.engine.internal.run.FinderOptions;
import io.kdemode.engine.internal.run.RunContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * The experiment in section 7 of Luo, Musco and Widdershoven, "Dimensionality Reduction for General KDE Mode Finding"
 * (ICML 2023), on any rows. It compares the values that three methods reach:
 *
 * <ul>
 *   <li>the paper's baseline: the best of 60 random starts after 100 mean-shift steps in full dimension;
 *   <li>its sketched method, for each w: the best of 30 random starts after 10 steps in the sketch, recovered in one step;
 *   <li>a {@link ModeFinder}.
 * </ul>
 *
 * <p>Half the starts are random convex combinations of all the rows, and half of two rows. An experiment is immutable and
 * thread-safe, and the finder's seed fixes every value.
 *
 * @since 0.1.0
 */
public final class Experiment {
    private static final int[] USUAL_DIMENSIONS = {1, 2, 5, 10, 20, 50, 100, 200};
    private static final int USUAL_COUNT = 6;

    private final ModeFinder finder;
    private final FinderOptions options;
    private final Sketch sketch;
    private final int[] dimensions;
    private final int trials;

    private Experiment(Builder builder) {
        finder = builder.finder;
        options = finder.options();
        sketch = builder.sketch.apply(finder.plugins());
        dimensions = builder.dimensions;
        trials = builder.trials;
        if (!options.kernel().isConvex()) {
            throw new InputException(
                    "the experiment climbs and recovers by plain mean-shift, which needs a convex kernel; "
                            + Plugins.spec(options.kernel()) + " is not one");
        }
    }

    /** Starts an experiment. All methods use the finder's kernel, bandwidth, scale, seed, threads and listener. */
    public static Builder builder(ModeFinder finder) {
        return new Builder(finder);
    }

    /**
     * Runs every method.
     *
     * @throws InputException if the rows are invalid, or have fewer columns than a requested sketch dimension
     */
    public Result run(PointSet points) {
        int[] widths = dimensionsFor(points.dimension());
        Runs runs = new Runs(options.progress(), 1 + (widths.length + 1L) * trials);
        // Only the experiment reports progress. Reports from each search would make the display flicker.
        ModeFinder.Builder quiet = finder.toBuilder().progress(Progress.NONE);
        try (FittedDensity estimate = FittedDensity.fit(points, new RunContext(options))) {
            ExperimentProtocol protocol = new ExperimentProtocol(estimate.density(), options.seed(), options.threads());
            Recovery recovery = options.plugins().recovery("mean-shift");
            Trials baseline = runs.repeat(1, trial -> protocol.baseline());
            Map<Integer, Trials> sketched = new TreeMap<>();
            for (int w : widths) {
                sketched.put(w, runs.repeat(trials, trial -> protocol.trial(sketch, w, recovery, trial)));
            }
            Fit fit = ResultAssembler.fit(estimate, DatasetNotes.LOCAL);
            quiet.bandwidth(fit.bandwidth());
            Trials found = runs.repeat(
                    trials,
                    trial -> quiet.seed(options.seed() + trial)
                            .build()
                            .find(points)
                            .best()
                            .value());
            return new Result(fit, Plugins.spec(sketch), baseline, sketched, found);
        }
    }

    private int[] dimensionsFor(int columns) {
        if (dimensions.length == 0) {
            int[] smaller = Arrays.stream(USUAL_DIMENSIONS)
                    .filter(w -> w == 1 || w < columns)
                    .toArray();
            return Arrays.copyOfRange(smaller, Math.max(0, smaller.length - USUAL_COUNT), smaller.length);
        }
        int widest = dimensions[dimensions.length - 1];
        if (widest > columns) {
            throw new InputException("cannot sketch to " + widest + " dimensions: the rows have only " + columns);
        }
        return dimensions;
    }

    /** Times the runs, and counts them for the listener. */
    private static final class Runs {
        private final Progress progress;
        private final long total;
        private long done;

        Runs(Progress progress, long total) {
            this.progress = progress;
            this.total = total;
            progress.update("experiment", 0, total);
        }

        Trials repeat(int count, IntToDoubleFunction method) {
            long start = System.nanoTime();
            double[] values = new double[count];
            for (int trial = 0; trial < count; trial++) {
                values[trial] = method.applyAsDouble(trial);
                progress.update("experiment", ++done, total);
            }
            return new Trials(values, (System.nanoTime() - start) / 1e9 / count);
        }
    }

    /**
     * The values that one method reached, each a float64 sum over the rows.
     *
     * @since 0.1.0
     */
    public static final class Trials {
        private final double[] values;
        private final double seconds;

        private Trials(double[] values, double seconds) {
            this.values = values;
            this.seconds = seconds;
        }

        /** Returns a copy of the values, in the order of the trials. */
        public double[] values() {
            return values.clone();
        }

        /** Returns their mean. */
        public double mean() {
            return Arrays.stream(values).average().orElseThrow();
        }

        /** Returns their sample standard deviation, or 0 for one trial. */
        public double deviation() {
            double mean = mean();
            double length = Arrays.stream(values).reduce(0, (sum, value) -> Math.hypot(sum, value - mean));
            return length / Math.sqrt(Math.max(1, values.length - 1));
        }

        /** Returns the mean wall-clock time of a trial. */
        public double seconds() {
            return seconds;
        }
    }

    /**
     * What each method reached on one density.
     *
     * @since 0.1.0
     */
    public static final class Result {
        private final Fit fit;
        private final String sketch;
        private final Trials baseline;
        private final Map<Integer, Trials> sketched;
        private final Trials finder;

        private Result(Fit fit, String sketch, Trials baseline, Map<Integer, Trials> sketched, Trials finder) {
            this.fit = fit;
            this.sketch = sketch;
            this.baseline = baseline;
            this.sketched = Collections.unmodifiableMap(sketched);
            this.finder = finder;
        }

        /** Returns the density that all methods searched. */
        public Fit fit() {
            return fit;
        }

        /** Returns the name of the sketch that the paper's method used. */
        public String sketch() {
            return sketch;
        }

        /** Returns the one run of the paper's baseline. */
        public Trials baseline() {
            return baseline;
        }

        /** Returns the trials of the paper's sketched method, by ascending w. Each drew its own sketch and starts. */
        public Map<Integer, Trials> sketched() {
            return sketched;
        }

        /** Returns the trials of the finder, in which trial i uses the finder's seed plus i. */
        public Trials finder() {
            return finder;
        }
    }

    /**
     * The options of an experiment. A setter throws {@link InputException} for a value out of range. Not thread-safe.
     *
     * @since 0.1.0
     */
    public static final class Builder {
        private static final int MAX_TRIALS = 1_000_000;

        private final ModeFinder finder;
        private Function<Plugins, Sketch> sketch = plugins -> plugins.sketch("rademacher");
        private int[] dimensions = {};
        private int trials = 10;

        private Builder(ModeFinder finder) {
            this.finder = requireNonNull(finder);
        }

        /** Chooses the sketch of the paper's method by name; {@code rademacher} by default. The finder keeps its own. */
        public Builder sketch(String name) {
            requireNonNull(name);
            sketch = plugins -> plugins.sketch(name);
            return this;
        }

        /** Gives the paper's method a sketch that need not be installed. */
        public Builder sketch(Sketch sketch) {
            requireNonNull(sketch);
            this.sketch = plugins -> sketch;
            return this;
        }

        /** Sets each w to try. The default is the six largest of 1, 2, 5, 10, 20, 50, 100 and 200 below d. */
        public Builder dimensions(int... dimensions) {
            int[] sorted = Arrays.stream(dimensions).distinct().sorted().toArray();
            if (sorted.length > 0 && sorted[0] < 1) {
                throw new InputException("the dimension of a sketch must be at least 1, not " + sorted[0]);
            }
            this.dimensions = sorted;
            return this;
        }

        /** Sets the number of trials for the finder and for each w; 10 by default, as in the paper. */
        public Builder trials(int trials) {
            if (trials < 1 || trials > MAX_TRIALS) {
                throw new InputException("the number of trials must be from 1 to " + MAX_TRIALS + ", not " + trials);
            }
            this.trials = trials;
            return this;
        }

        /**
         * Makes the experiment.
         *
         * @throws InputException if the sketch is unknown, or the kernel is not convex
         */
        public Experiment build() {
            return new Experiment(this);
        }
    }
}
