package io.kdemode.engine.internal;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.engine.Mode;
import io.kdemode.engine.ModeResult;
import io.kdemode.engine.Run;
import io.kdemode.engine.internal.fit.Warnings;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Puts peaks into the user's terms: the input's own units, nearest rows and log-densities. */
public final class Report {
    /** A climb does not feel the cusp of a row that is within this many bandwidths, so it may end beside the row. */
    private static final double ON_ROW = 1e-9;

    private Report() {}

    /** Assembles the result of a search. */
    public static ModeResult of(Estimate estimate, Search.Outcome found, Certificate proved, Job job) {
        List<Mode> modes = modes(estimate, proved.peaks(), job.options().nearest());
        double best = modes.get(0).value();
        List<String> warnings = warnings(estimate, best, job);
        OptionalDouble bound = proved.bound();
        Optional<String> method = proved.method();
        if (bound.isPresent() && bound.getAsDouble() < best * (1 - 1e-9)) {
            warnings.add("The upper bound from " + method.orElseThrow()
                    + " is below a value that was reached, so it is left out.");
            bound = OptionalDouble.empty();
            method = Optional.empty();
        } else if (bound.isPresent()) {
            bound = OptionalDouble.of(Math.max(best, bound.getAsDouble()));
        }
        job.end("report");
        Run run = new Results.RunOf(
                found.sketch(),
                found.dimension(),
                found.solver(),
                Optional.ofNullable(found.recovery()),
                job.seconds(),
                Collections.unmodifiableMap(new LinkedHashMap<>(found.figures())));
        return new Results.ResultOf(modes, bound, method, estimate.fit(), run, List.copyOf(warnings));
    }

    /** Returns the warnings on a density whose highest value is known, in a list that the caller may add to. */
    static List<String> warnings(Estimate estimate, double best, Job job) {
        List<String> warnings = new ArrayList<>(estimate.warnings());
        Warnings.ofMode(estimate.density(), best).ifPresent(warnings::add);
        if (job.isOutOfTime()) {
            warnings.add("The time limit passed, so a longer run may do better.");
        }
        return warnings;
    }

    /** Describes peaks that come highest first. */
    static List<Mode> modes(Estimate estimate, List<Peak> peaks, int neighbours) {
        DensityModel model = estimate.density();
        boolean hasCusp = KernelTraits.hasCusp(model.kernel());
        boolean isScaled = !estimate.scaling().isIdentity();
        int asked = (int) Math.min(model.size(), Math.max(neighbours, isScaled || hasCusp ? 1 : 0));
        double[][] points = Peak.points(peaks);
        List<List<Neighbour>> nearest =
                asked == 0 ? Collections.nCopies(peaks.size(), List.of()) : model.nearest(points, asked);
        double[][] locations = isScaled || hasCusp
                ? locate(estimate, points, nearest, hasCusp ? ON_ROW * model.bandwidth() : 0)
                : points;
        List<Peak> reported = peaks;
        if (isScaled || !Arrays.deepEquals(locations, points)) {
            // A reported value must be the one at the very location that is reported.
            List<Candidate> again = new ArrayList<>();
            for (int i = 0; i < locations.length; i++) {
                again.add(new Candidate(
                        estimate.toScaled(locations[i]),
                        peaks.get(i).logValue(),
                        peaks.get(i).converged()));
            }
            reported = Peak.measure(model, again);
            if (hasCusp) {
                nearest = model.nearest(Peak.points(reported), asked);
            }
        }
        OptionalDouble normaliser = estimate.logNormaliser();
        List<Mode> modes = new ArrayList<>();
        for (int i = 0; i < locations.length; i++) {
            Peak peak = reported.get(i);
            // Ties are in the order of their coordinates. They share one value, so that values never rise down the
            // list.
            Mode above = i > 0 ? modes.get(i - 1) : null;
            boolean isTied = above != null
                    && peak.value() > above.value()
                    && peak.value() < above.value() * (1 + 100 * Peak.TIE);
            OptionalDouble logDensity =
                    normaliser.isPresent() ? OptionalDouble.of(peak.logValue() - normaliser.getAsDouble()) : normaliser;
            modes.add(new Results.ModeOf(
                    locations[i],
                    above != null && isTied ? above.value() : peak.value(),
                    above != null && isTied ? above.logDensity() : logDensity,
                    peak.converged(),
                    List.copyOf(nearest.get(i)
                            .subList(0, Math.min(neighbours, nearest.get(i).size())))));
        }
        return List.copyOf(modes);
    }

    /** Maps points back. One within {@code reach} of a row becomes that very row, as a cusp is lower one rounding away. */
    private static double[][] locate(
            Estimate estimate, double[][] points, List<List<Neighbour>> nearest, double reach) {
        double[][] locations = new double[points.length][];
        Arrays.setAll(locations, i -> estimate.fromScaled(points[i]));
        int[] onRow = IntStream.range(0, points.length)
                .filter(i -> nearest.get(i).get(0).distance() <= reach)
                .toArray();
        if (onRow.length > 0) {
            PointSet rows = estimate.inputRows(Arrays.stream(onRow)
                    .mapToLong(i -> nearest.get(i).get(0).row())
                    .toArray());
            for (int r = 0; r < onRow.length; r++) {
                locations[onRow[r]] = rows.row(r);
            }
        }
        return locations;
    }
}
