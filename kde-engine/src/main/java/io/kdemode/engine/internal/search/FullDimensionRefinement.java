package io.kdemode.engine.internal.search;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.internal.peaks.PeakFinisher;
import io.kdemode.engine.internal.run.RunContext;
import io.kdemode.solvers.climb.AscentRace;
import io.kdemode.solvers.climb.BatchedAscent;
import io.kdemode.solvers.climb.BetweenRowsSearch;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes candidates to the tops of their hills, over the rows themselves. */
final class FullDimensionRefinement {
    private static final int MAX_STEPS = 200;

    /** A cusp is approached ever more slowly, so the rows nearby are tried after this many steps. */
    private static final int CUSP_STEPS = 8;

    private static final int LOCATING_STEPS = 6;
    private static final int NEIGHBOURS = 4;

    private FullDimensionRefinement() {}

    /**
     * Returns the modes that a problem's starts lead to, highest first. Most of those that cannot be wanted are left out.
     *
     * @param check looks for hills that the sketch hid from the solver, if that is wanted
     */
    static List<Candidate> climb(
            DensityModel model, Solver.Context problem, @Nullable SketchCheck check, RunContext run) {
        AtomicInteger steps = new AtomicInteger();
        Runnable report = () -> problem.progress().update("refine", steps.incrementAndGet(), 0);
        AscentRace race = race(model, problem.starts(), run);
        if (check != null) {
            check.addLostHills(race, problem, report);
        }
        if (KernelTraits.hasCusp(model.kernel())) {
            race = race(model, orNearestRows(model, race.run(CUSP_STEPS, report).results()), run);
        }
        List<double[]> peaks =
                List.of(Candidate.points(race.run(MAX_STEPS, report).results()));
        race.add(BetweenRowsSearch.starts(model, peaks, race.logThreshold(), problem));
        race.run(MAX_STEPS, report).add(BetweenRowsSearch.startsBetweenClumps(model, peaks, problem));
        List<Candidate> climbs = race.run(MAX_STEPS, report).results();
        PeakFinisher finisher = new PeakFinisher(model);
        int spare = (int) Math.min(climbs.size(), 2L * run.options().top());
        if (finisher.arePassesCheap() && !run.isOutOfTime()) {
            List<Candidate> polished = new ArrayList<>(located(model, finisher.polish(climbs.subList(0, spare))));
            polished.addAll(climbs.subList(spare, climbs.size()));
            polished.sort(Candidate.BEST_FIRST);
            return polished;
        }
        return climbs;
    }

    /** Returns points as they are, highest first. */
    static List<Candidate> ranked(DensityModel model, double[][] points, boolean converged) {
        double[] logValues = model.logValues(points);
        return IntStream.range(0, points.length)
                .mapToObj(i -> Candidate.ofLogValue(points[i], logValues[i], converged))
                .sorted(Candidate.BEST_FIRST)
                .toList();
    }

    /** Settles the last digits of some peaks' locations, so that they do not depend on where each ascent began. */
    private static List<Candidate> located(DensityModel model, List<Candidate> peaks) {
        List<Candidate> ends = BatchedAscent.locate(model, Candidate.points(peaks), LOCATING_STEPS);
        return IntStream.range(0, peaks.size())
                .mapToObj(i -> peaks.get(i).movedTo(ends.get(i).point()))
                .toList();
    }

    private static AscentRace race(DensityModel model, List<double[]> starts, RunContext run) {
        return new AscentRace(model, run.options().top(), run::isOutOfTime).add(starts);
    }

    /** Under a cusp a row can itself be a mode, so each point is replaced by a row nearby that is about as high. */
    private static List<double[]> orNearestRows(DensityModel model, List<Candidate> climbs) {
        double[][] points = Candidate.points(climbs);
        List<List<Neighbour>> nearest = model.nearest(points, NEIGHBOURS);
        int each = nearest.get(0).size();
        PointSet fetched = model.rows(
                nearest.stream().flatMap(List::stream).mapToLong(Neighbour::row).toArray());
        double[][] rows = VectorMath.rows(fetched);
        double[] values = model.estimates(rows);
        for (int b = 0; b < points.length; b++) {
            // If the row is in fact a little lower, the ascent that follows leaves it again.
            double threshold = Math.exp(climbs.get(b).logValue()) * (1 - 1e-4);
            for (int i = b * each; i < (b + 1) * each; i++) {
                if (values[i] > threshold) {
                    threshold = values[i];
                    points[b] = rows[i];
                }
            }
        }
        return List.of(points);
    }
}
