package io.kdemode.engine.internal.paper;

import io.kdemode.api.Density;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.solvers.climb.BatchedAscent;
import io.kdemode.solvers.climb.Candidate;
import java.util.Collections;
import java.util.Comparator;
import java.util.SplittableRandom;

/** The two methods that section 7 compares, with none of this library's improvements. Each returns a float64 value. */
public record ExperimentProtocol(DensityModel density, long seed, int threads) {
    private static final int BASELINE_STARTS = 60;
    private static final int BASELINE_STEPS = 100;
    private static final int SKETCH_STARTS = 30;
    private static final int SKETCH_STEPS = 10;

    /** Runs mean-shift (Algorithm 1) in full dimension. */
    public double baseline() {
        return density.values(bestClimb(density, BASELINE_STARTS, BASELINE_STEPS, random(0, 0)))[0];
    }

    /** Runs Algorithm 2 with mean-shift as its solver: only the best point of the sketch is recovered, and not refined. */
    public double trial(Sketch sketch, int dimension, Recovery recovery, int trial) {
        SplittableRandom random = random(dimension, trial);
        try (SketchedDensity sketched = density.sketch(sketch, dimension, random.nextLong())) {
            double[][] best = bestClimb(sketched.density(), SKETCH_STARTS, SKETCH_STEPS, random);
            return density.values(recovery.recover(sketched.recovery(best, (name, value) -> {})))[0];
        }
    }

    /** Runs mean-shift from random starts, and returns the best end point as an array of one point. */
    private double[][] bestClimb(Density in, int starts, int steps, SplittableRandom random) {
        Candidate best = Collections.max(
                BatchedAscent.meanShift(in, RandomStarts.draw(in, starts, random, threads), steps),
                Comparator.comparingDouble(Candidate::logValue));
        return new double[][] {best.point()};
    }

    /** Gives each run its own random stream, so that its result does not depend on the other runs. */
    private SplittableRandom random(int dimension, int trial) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + ((long) dimension << Integer.SIZE) + trial);
    }
}
