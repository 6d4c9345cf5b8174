package io.kdemode.solvers.climb;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Solver;
import io.kdemode.solvers.climb.AscentRace.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Looks for the highest hills of a density, with an effort that follows from the heights found so far. A few climbs give a
 * first height to beat, and a {@link StartSelectionPlan} turns that into a number of random rows to probe. Where the budget does not
 * allow so many, crowded rows are probed first: a hill that is high although it has few rows must be tight.
 */
public final class MultiStartSearch {
    /** A sketch distorts only hills whose rows lie far from the top. Those weigh at least this many times their height. */
    private static final double BROAD = 4;

    /** How far log K may be off: in a sketch, at a tight hill in a sketch, and in a sample. */
    private static final double SKETCH_ERROR = 0.4;

    private static final double TIGHT_HILL_ERROR = 0.05;
    private static final double SAMPLE_ERROR = 0.6;

    /** So many points are afforded in a pass over the rows, however many those are. */
    private static final int LEAST_POINTS = 256;

    /** After a few steps, most probes have met another or are seen to be too low. */
    private static final int SCREENING_STEPS = 3;

    /** Passes over long rows are dear, so there the probes climb on the sample until few are left. */
    private static final int LONG_SCREENING_STEPS = 8;

    private static final int STEPS = 12;

    private final Density density;
    private final Solver.Context context;
    private final String stage;
    private final SplittableRandom random;
    private final int starts;
    private final int leastPoints;
    private int passes;

    /**
     * Prepares a search.
     *
     * @param context gives the number of modes, the seed and the time limit
     * @param stage the name under which progress is reported
     */
    public MultiStartSearch(Density density, Solver.Context context, String stage) {
        this.density = density;
        this.context = context;
        this.stage = stage;
        random = new SplittableRandom(context.seed());
        starts = StartSelectionPlan.starts(context.modes());
        leastPoints = Math.max(LEAST_POINTS, 2 * starts);
    }

    /** Returns points at or near the tops of the hills that could be wanted, and of some lower ones, highest first. */
    public List<double[]> peaks() {
        List<double[]> first = new ArrayList<>(context.starts());
        first.add(density.mean());
        AscentRace race = race(density, SKETCH_ERROR);
        PointSet drawn = draw(density, starts - 1);
        first.addAll(withCentroids(race, density, drawn));
        race.add(first).runToThreshold(this::report);
        if (drawn.size() == density.size()) {
            // Every row is a start already, so probes would only repeat these ascents.
            return highest(race.run(STEPS, this::report));
        }
        if (!plan(race.logThreshold()).isComplete()) {
            race.add(crowdedStarts(race)).runToThreshold(this::report);
        }
        // A threshold that was not known before may call for many more probes than were made without one.
        int probed = 0;
        while (plan(race.logThreshold()).probes() > 2 * probed) {
            probed = plan(race.logThreshold()).probes();
            probeAndClimb(race);
        }
        return highest(race);
    }

    private List<double[]> highest(AscentRace race) {
        return race.results().stream().limit(leastPoints).map(Candidate::point).toList();
    }

    /**
     * Searches a sketch again, if {@link #peaks} held its hills to a threshold that was too high.
     *
     * @param logThreshold a log K that the wanted modes are known to reach over the rows themselves
     * @param logThresholdInSketch the log K that they reached in this sketch
     * @return points on the hills that pass the first threshold
     */
    public List<double[]> hillsPassedOver(double logThreshold, double logThresholdInSketch) {
        if (!(logThresholdInSketch - logThreshold > SKETCH_ERROR - TIGHT_HILL_ERROR)) {
            return List.of();
        }
        AscentRace race = race(density, SKETCH_ERROR).withFixedThreshold(logThreshold);
        if (plan(logThresholdInSketch).isComplete() && !plan(logThreshold).isComplete()) {
            race.add(crowdedStarts(race));
        }
        return probeAndClimb(race).contenders(leastPoints);
    }

    /** Returns points on the hills that could be wanted beside those of a race, and that a sketch may have distorted. */
    public List<double[]> broadHills(AscentRace known) {
        StartSelectionPlan plan = StartSelectionPlan.of(density, context.modes(), known.logThreshold(), BROAD, 0);
        double logThreshold = known.logThreshold();
        if (plan.probes() < LEAST_POINTS && logThreshold == Double.NEGATIVE_INFINITY) {
            // Only a threshold allows a sample, and without one these rows are too many to probe.
            logThreshold = known.logThresholdOrLowest();
            plan = StartSelectionPlan.of(density, context.modes(), logThreshold, BROAD, 0);
        }
        if (plan.probes() == 0 || context.isOutOfTime()) {
            return List.of();
        }
        Density screen = screen(plan);
        return screeningRace(screen, logThreshold)
                .add(NeighbourhoodKernel.centroids(screen, VectorMath.rows(draw(screen, plan.probes()))))
                .run(LONG_SCREENING_STEPS, this::report)
                .contenders(Math.max(starts, StartSelectionPlan.affordablePoints(density) / 4));
    }

    private StartSelectionPlan plan(double logThreshold) {
        return StartSelectionPlan.of(density, context.modes(), logThreshold, 1, leastPoints);
    }

    /** Probes as many rows as a race's threshold calls for, and lets those that could pass it climb in the race. */
    private AscentRace probeAndClimb(AscentRace race) {
        if (!context.isOutOfTime()) {
            StartSelectionPlan plan = plan(race.logThreshold());
            Density screen = screen(plan);
            AscentRace screening = screeningRace(screen, race.logThreshold());
            if (race.hasFixedThreshold()) {
                screening.withFixedThreshold(race.logThreshold());
            }
            screening.add(withCentroids(screening, screen, draw(screen, plan.probes())));
            screening.run(SCREENING_STEPS, this::report);
            race.add(screening.contenders(Math.max(leastPoints, StartSelectionPlan.affordablePoints(density))));
        }
        return race.run(STEPS, this::report);
    }

    private List<double[]> crowdedStarts(AscentRace race) {
        if (context.isOutOfTime()) {
            return List.of();
        }
        int count = Math.max(leastPoints, StartSelectionPlan.affordablePoints(density) / 2);
        return withCentroids(race, density, density.rows(density.crowdedRows(count, random.nextLong())));
    }

    /** Returns the density that the probes of a plan first climb on. */
    private Density screen(StartSelectionPlan plan) {
        return plan.sampled() == 0 ? density : density.over(reweighted(draw(density, plan.sampled())));
    }

    private AscentRace screeningRace(Density screen, double logThreshold) {
        return race(screen, screen.size() < density.size() ? SAMPLE_ERROR : SKETCH_ERROR)
                .withKnownThreshold(logThreshold);
    }

    /** Returns one row for each group of near-copies, and the centroid of its neighbours. */
    private static List<double[]> withCentroids(AscentRace race, Density over, PointSet probes) {
        double[][] rows = race.distinct(List.of(VectorMath.rows(probes)));
        List<double[]> points = new ArrayList<>(List.of(rows));
        points.addAll(NeighbourhoodKernel.centroids(over, rows));
        return points;
    }

    /**
     * Divides the weights of a sample by their chances of being drawn (Horvitz and Thompson, 1952). A row of weight u has
     * the chance 1 − exp(−u · rate), for the rate at which the new weights add up to the total.
     */
    private PointSet reweighted(PointSet sample) {
        double total = density.totalWeight();
        // The reciprocal of a tiny total would overflow.
        double[] shares = Arrays.stream(VectorMath.weights(sample))
                .map(weight -> weight / total)
                .toArray();
        double[] weights = new double[shares.length];
        double rate = shares.length;
        for (int round = 0; round < 10; round++) {
            double sum = 0;
            double share = 0;
            for (int j = 0; j < shares.length; j++) {
                if (j == 0 || shares[j] != shares[j - 1]) {
                    share = shares[j] > 0 ? shares[j] / -StrictMath.expm1(-shares[j] * rate) : 1 / rate;
                }
                weights[j] = share * total;
                sum += share;
            }
            rate *= sum;
        }
        return sample.withWeights(weights);
    }

    private PointSet draw(Density from, int count) {
        return from.rows(from.sample(count, random.nextLong()));
    }

    private AscentRace race(Density over, double allowance) {
        return new AscentRace(over, context.modes(), Rules.screening(allowance), context::isOutOfTime);
    }

    private void report() {
        context.progress().update(stage, ++passes, 0);
    }
}
