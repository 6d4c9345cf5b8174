package io.kdemode.engine.internal;

import io.kdemode.api.internal.DensityModel;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** One call of a finder: its options, its clock and the time that each stage took. Used by one thread. */
public final class Job {
    private final Options options;
    private final long start = System.nanoTime();
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private long lap = start;

    /** Starts the clock. */
    public Job(Options options) {
        this.options = options;
    }

    /** Returns the finder's options. */
    public Options options() {
        return options;
    }

    /** Tells whether the time limit has passed. Any thread may ask. */
    public boolean isOutOfTime() {
        Duration limit = options.timeLimit();
        return limit != null && Duration.ofNanos(System.nanoTime() - start).compareTo(limit) >= 0;
    }

    /** Announces a stage of unknown length. */
    void begin(String stage) {
        options.progress().update(stage, 0, 0);
    }

    /** Books the time since the last stage ended. */
    void end(String stage) {
        long now = System.nanoTime();
        seconds.merge(stage, (now - lap) / 1e9, Double::sum);
        lap = now;
    }

    /** Returns the time of each stage so far, and the total. */
    Map<String, Double> seconds() {
        Map<String, Double> all = new LinkedHashMap<>(seconds);
        all.put("total", (System.nanoTime() - start) / 1e9);
        return Collections.unmodifiableMap(all);
    }

    /** Sketches, solves, recovers and refines. */
    public Search.Outcome search(DensityModel model) {
        Search.Outcome outcome = Search.run(
                model,
                new Search.Settings(
                        options.plugins(),
                        options.sketch(),
                        options.noSketch(),
                        options.sketchDimension(),
                        options.solver(),
                        options.recovery(),
                        options.refine(),
                        options.top(),
                        options.seed(),
                        options.epsilon(),
                        this::isOutOfTime,
                        options.progress()));
        seconds.putAll(outcome.seconds());
        lap = System.nanoTime();
        return outcome;
    }
}
