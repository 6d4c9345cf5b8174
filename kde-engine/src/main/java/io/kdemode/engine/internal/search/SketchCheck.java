package io.kdemode.engine.internal.search;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Solver;
import io.kdemode.solvers.climb.AscentRace;
import io.kdemode.solvers.climb.MultiStartSearch;
import java.util.List;

/**
 * Finds the hills that a search of the sketch lost. A sketch leaves tight hills as they are, and raises and blurs broad
 * ones. So a broad hill may swallow another, and it may set a height that a tight hill seems not to reach.
 *
 * @param solved the points that the solver found in the sketch
 */
record SketchCheck(DensityModel model, SketchedDensity sketched, Recovery recovery, double[][] solved) {
    /** Climbs a little way in a race of the recovered points, to learn their true heights, and adds what they call for. */
    void addLostHills(AscentRace race, Solver.Context problem, Runnable afterStep) {
        double logThreshold = race.runToThreshold(afterStep).logThresholdOrLowest();
        double logThresholdInSketch = new AscentRace(sketched.density(), problem.modes(), problem::isOutOfTime)
                .add(List.of(solved))
                .run(1, afterStep)
                .logThreshold();
        double[][] passedOver = new MultiStartSearch(sketched.density(), problem, "refine")
                .hillsPassedOver(logThreshold, logThresholdInSketch)
                .toArray(double[][]::new);
        if (passedOver.length > 0) {
            race.add(List.of(recovery.recover(sketched.recovery(passedOver, (figure, value) -> {}))));
            race.runToThreshold(afterStep);
        }
        race.add(new MultiStartSearch(model, problem, "refine").broadHills(race));
    }
}
