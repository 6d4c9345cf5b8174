package io.kdemode.engine.internal;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.List;

/** Turns the candidates of a search into the modes to report: distinct, no saddles, highest first. */
public final class Ranking {
    /** A search compares its candidates in float32, so any within this share of the best may be the best. */
    private static final double DOUBT = 1e-3;

    private Ranking() {}

    /** Ranks candidates that come best first. */
    public static List<Peak> rank(DensityModel model, List<Candidate> candidates, Job job) {
        job.begin("rank");
        List<Candidate> contenders = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (job.options().top() > 1
                    || candidate.logValue() >= candidates.get(0).logValue() - DOUBT) {
                contenders.add(candidate);
            }
        }
        List<Peak> ranked = top(model, Peak.measure(model, contenders), job);
        job.end("rank");
        return ranked;
    }

    /** Ranks again, with a point that a proof met. */
    static List<Peak> including(double[] point, DensityModel model, List<Peak> ranked, Job job) {
        List<Peak> all = new ArrayList<>(ranked);
        all.addAll(
                mayClimb(model, job)
                        ? new Terrain(model).polish(new double[][] {point})
                        : Peak.measure(model, List.of(new Candidate(point, Double.NaN, false))));
        return top(model, all, job);
    }

    private static List<Peak> top(DensityModel model, List<Peak> measured, Job job) {
        Terrain terrain = new Terrain(model);
        int count = job.options().top();
        // Several points may share a peak, so only a lone mode has a known place among them.
        int contested = count == 1 ? 1 : measured.size();
        List<Peak> peaks =
                mayClimb(model, job) && !job.isOutOfTime() ? terrain.settleTies(measured, contested) : measured;
        if (count == 1) {
            // A saddle lies below the peaks that it joins, so the best point needs no passes to check it.
            return List.of(peaks.get(Peak.order(peaks, terrain.radius())[0]));
        }
        Summits summits = Summits.of(terrain, peaks);
        if (mayClimb(model, job)) {
            summits = summits.withoutSaddles(terrain, count, job);
        }
        List<Peak> top = new ArrayList<>();
        for (Peak peak : summits.peaks()) {
            if (top.isEmpty() || (top.size() < count && peak.value() > 0)) {
                top.add(peak);
            }
        }
        return top;
    }

    private static boolean mayClimb(DensityModel model, Job job) {
        return job.options().refine() && !model.kernel().isBox();
    }
}
