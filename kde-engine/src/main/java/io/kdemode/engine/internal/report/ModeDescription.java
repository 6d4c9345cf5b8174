package io.kdemode.engine.internal.report;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.engine.internal.fit.FittedDensity;
import io.kdemode.engine.internal.peaks.PeakEvidence;
import io.kdemode.engine.internal.peaks.PeakFinisher;
import io.kdemode.engine.internal.peaks.PeakOrder;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A peak as it is reported: in the input's own units, with its log-density and what it rests on. */
public record ModeDescription(
        double[] location,
        double value,
        OptionalDouble logDensity,
        boolean converged,
        double effectiveRows,
        boolean isNoise,
        List<Neighbour> nearest) {
    /** An ascent ignores the cusp of a row within this many bandwidths, so it may end just beside that row. */
    private static final double SNAP_DISTANCE = 1e-9;

    /** Describes peaks that come highest first, each with at least one of its nearest rows. */
    public static List<ModeDescription> of(FittedDensity estimate, List<PeakEvidence> evidence) {
        List<Candidate> peaks = evidence.stream().map(PeakEvidence::peak).toList();
        int neighbours = estimate.options().nearest();
        DensityModel model = estimate.density();
        boolean hasCusp = KernelTraits.hasCusp(model.kernel());
        boolean isScaled = !estimate.geometry().isIdentity();
        double[][] points = Candidate.points(peaks);
        List<List<Neighbour>> nearest =
                evidence.stream().map(each -> each.support().nearest()).toList();
        double[][] locations = isScaled || hasCusp
                ? locate(estimate, points, nearest, hasCusp ? SNAP_DISTANCE * model.bandwidth() : 0)
                : points;
        List<Candidate> reported = peaks;
        if (isScaled || !Arrays.deepEquals(locations, points)) {
            // A reported value must be the one at the very location that is reported.
            List<Candidate> again = new ArrayList<>();
            for (int i = 0; i < locations.length; i++) {
                again.add(peaks.get(i).movedTo(estimate.toScaled(locations[i])));
            }
            reported = new PeakFinisher(model).evaluate(again);
            if (hasCusp) {
                nearest = model.nearest(Candidate.points(reported), neighbours);
            }
        }
        OptionalDouble normaliser = estimate.logNormaliser();
        List<ModeDescription> modes = new ArrayList<>();
        for (int i = 0; i < locations.length; i++) {
            Candidate peak = reported.get(i);
            // Tied modes share one value, so that values never rise down the list.
            ModeDescription above = i > 0 ? modes.get(i - 1) : null;
            boolean isTied = above != null
                    && peak.value() > above.value()
                    && peak.value() < above.value() * (1 + 100 * PeakOrder.TIE);
            OptionalDouble logDensity =
                    normaliser.isPresent() ? OptionalDouble.of(peak.logValue() - normaliser.getAsDouble()) : normaliser;
            modes.add(new ModeDescription(
                    locations[i],
                    above != null && isTied ? above.value() : peak.value(),
                    above != null && isTied ? above.logDensity() : logDensity,
                    peak.converged(),
                    evidence.get(i).support().effectiveRows(),
                    evidence.get(i).isNoise(),
                    List.copyOf(nearest.get(i)
                            .subList(0, Math.min(neighbours, nearest.get(i).size())))));
        }
        return List.copyOf(modes);
    }

    /** Maps points back. One within {@code reach} of a row becomes that very row, since rounding off a cusp loses value. */
    private static double[][] locate(
            FittedDensity estimate, double[][] points, List<List<Neighbour>> nearest, double reach) {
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
                locations[onRow[r]] = estimate.geometry().canonical(rows.row(r));
            }
        }
        return locations;
    }
}
