package io.kdemode.engine.internal;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.solvers.climb.BatchedAscent;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Takes candidates to the tops of their hills, over the rows themselves. */
final class Refinement {
    private static final int MAX_STEPS = 200;

    /** A cusp is approached ever more slowly, so the rows nearby are tried after this many steps. */
    private static final int CUSP_STEPS = 8;

    private static final int NEIGHBOURS = 4;
    private static final int POLISH_STEPS = 100;
    private static final int COSTLY_POLISH_STEPS = 3;

    /** Up to this many numbers, float64 passes take no noticeable time. */
    private static final long SMALL = 2_000_000;

    private Refinement() {}

    /** Returns the modes that the points lead to, highest first. Those with no prospect of being wanted are left out. */
    static List<Candidate> climb(DensityModel model, double[][] starts, Search.Settings settings) {
        boolean cusp = KernelTraits.hasCusp(model.kernel());
        List<Candidate> climbs = race(model, starts, cusp ? CUSP_STEPS : MAX_STEPS, settings);
        if (cusp) {
            climbs = race(model, orNearestRows(model, climbs), MAX_STEPS, settings);
        }
        Optional<double[]> higher =
                settings.outOfTime().getAsBoolean() ? Optional.empty() : Rim.higher(model, starts, climbs.get(0));
        if (higher.isPresent()) {
            climbs = new ArrayList<>(climbs);
            climbs.addAll(race(model, new double[][] {higher.get()}, MAX_STEPS, settings));
            climbs.sort(Candidate.BEST_FIRST);
        }
        int spare = (int) Math.min(climbs.size(), 2L * settings.modes());
        if (isSmall(model) && !settings.outOfTime().getAsBoolean()) {
            List<Candidate> polished = new ArrayList<>(polish(model, climbs.subList(0, spare)));
            polished.addAll(climbs.subList(spare, climbs.size()));
            polished.sort(Candidate.BEST_FIRST);
            return polished;
        }
        return climbs;
    }

    /** Takes climbs on in float64: to the top if passes are cheap, and otherwise a few steps. */
    static List<Candidate> polish(DensityModel model, List<Candidate> climbs) {
        List<Candidate> fine =
                BatchedAscent.polish(model, points(climbs), isSmall(model) ? POLISH_STEPS : COSTLY_POLISH_STEPS);
        return IntStream.range(0, fine.size())
                .mapToObj(i -> new Candidate(
                        fine.get(i).point(),
                        fine.get(i).logValue(),
                        fine.get(i).converged() || climbs.get(i).converged()))
                .toList();
    }

    private static boolean isSmall(DensityModel model) {
        return model.size() * model.dimension() <= SMALL;
    }

    /** Returns points as they are, highest first. */
    static List<Candidate> ranked(DensityModel model, double[][] points, boolean converged) {
        double[] logValues = model.logValues(points);
        return IntStream.range(0, points.length)
                .mapToObj(i -> new Candidate(points[i], logValues[i], converged))
                .sorted(Candidate.BEST_FIRST)
                .toList();
    }

    private static List<Candidate> race(DensityModel model, double[][] starts, int maxSteps, Search.Settings settings) {
        return BatchedAscent.race(
                model,
                starts,
                settings.modes(),
                maxSteps,
                settings.outOfTime(),
                step -> settings.progress().update("refine", step, 0));
    }

    /** Under a cusp a row can itself be a mode, so each point gives way to a row nearby that is about as high. */
    private static double[][] orNearestRows(DensityModel model, List<Candidate> climbs) {
        double[][] points = points(climbs);
        List<List<Neighbour>> nearest = model.nearest(points, NEIGHBOURS);
        int each = nearest.get(0).size();
        PointSet fetched = model.rows(
                nearest.stream().flatMap(List::stream).mapToLong(Neighbour::row).toArray());
        double[][] rows = new double[fetched.size()][];
        Arrays.setAll(rows, fetched::row);
        double[] values = model.estimates(rows);
        for (int b = 0; b < points.length; b++) {
            // If the row is in fact a little lower, the ascent that follows leaves it again.
            double bar = Math.exp(climbs.get(b).logValue()) * (1 - 1e-4);
            for (int i = b * each; i < (b + 1) * each; i++) {
                if (values[i] > bar) {
                    bar = values[i];
                    points[b] = rows[i];
                }
            }
        }
        return points;
    }

    private static double[][] points(List<Candidate> climbs) {
        return climbs.stream().map(Candidate::point).toArray(double[][]::new);
    }
}
