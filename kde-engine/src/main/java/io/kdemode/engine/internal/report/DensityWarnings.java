package io.kdemode.engine.internal.report;

import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.fit.FittedDensity;
import io.kdemode.engine.internal.geometry.Geometry;
import io.kdemode.engine.internal.geometry.Whitening;
import io.kdemode.engine.internal.run.FinderOptions;
import io.kdemode.engine.internal.run.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Sentences on why a density, or its mode, may not be the one that the user wants. */
public final class DensityWarnings {

    private DensityWarnings() {}

    /** Returns what can be said before any search. */
    public static List<String> ofFit(FittedDensity estimate) {
        DensityModel model = estimate.density();
        Geometry geometry = estimate.geometry();
        FinderOptions options = estimate.options();
        List<String> warnings = new ArrayList<>();
        ColumnStatistics columns = model.columns();
        double radius = VectorMath.length(columns.spreads());
        if (radius <= model.surface().resolution()) {
            return columns.rows() > 1 && options.isBandwidthAutomatic()
                    ? List.of("All rows are equal, so the bandwidth and the log-density are arbitrary.")
                    : List.of();
        }
        MetricHints.of(estimate).ifPresent(warnings::add);

        if (!MetricHints.areOnlyPlaces(estimate)) {
            ColumnWarnings.dominant(estimate).ifPresent(warnings::add);
        }
        if (geometry instanceof Whitening whitening && columns.rows() > 2 && whitening.rank() >= columns.rows() - 1) {
            warnings.add("With so few rows for their columns, whitening leaves all rows equally far apart."
                    + " Try --scale standard.");
        }
        if (isOneBroadPeak(model)) {
            warnings.add("Bandwidth " + brief(model.bandwidth()) + " swallows all the rows, which lie about "
                    + brief(radius) + " from their mean, so they form one broad peak. Try a smaller bandwidth.");
        }
        return warnings;
    }

    /** Returns the warnings on a density whose highest mode is known, in a list that the caller may add to. */
    public static List<String> ofRun(FittedDensity estimate, double[] location, double value, RunContext run) {
        List<String> warnings = new ArrayList<>(ofFit(estimate));
        DensityModel model = estimate.density();
        ColumnStatistics columns = model.columns();
        // A row with a count of 3 is three rows, but one with a large importance weight is still one.
        double oneRow = columns.wholeWeights() ? 1 : columns.maxWeight();
        boolean isTooWide = isOneBroadPeak(model);
        boolean isTooNarrow = !isTooWide && value < 1.5 * oneRow && value < 0.5 * model.totalWeight();
        if (isTooNarrow) {
            warnings.add("At bandwidth " + brief(model.bandwidth()) + " the mode has only about one row's worth of"
                    + " weight, so nearly every row is a peak of its own. Try a larger bandwidth.");
        }
        if (!MetricHints.areOnlyPlaces(estimate)) {
            ColumnWarnings.farFromRows(estimate, location, !isTooNarrow && !isTooWide)
                    .ifPresent(warnings::add);
        }
        if (run.isOutOfTime()) {
            warnings.add("The time limit passed, so a longer run may do better.");
        }
        return warnings;
    }

    private static boolean isOneBroadPeak(DensityModel model) {
        double span = 2 * VectorMath.length(model.columns().spreads()) / model.bandwidth();
        return model.kernel().value(span * span) > 0.7;
    }

    private static String brief(double number) {
        return String.format(Locale.ROOT, "%.4g", number).replaceFirst("\\.0*(?=e|$)|(\\.\\d*[1-9])0+(?=e|$)", "$1");
    }
}
