package io.kdemode.engine.internal.report;

import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.bandwidth.ReferenceBandwidthRule;
import io.kdemode.engine.internal.fit.FittedDensity;
import io.kdemode.engine.internal.run.FinderOptions;
import io.kdemode.engine.internal.run.RunContext;
import io.kdemode.engine.internal.scale.Scaling;
import io.kdemode.engine.internal.scale.Whitening;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Sentences on why a density, or its mode, may not be the one that the user wants. */
public final class DensityWarnings {
    private static final double NEARLY_ALL = 0.95;

    private DensityWarnings() {}

    /** Returns what can be said before any search. */
    public static List<String> ofFit(FittedDensity estimate) {
        DensityModel model = estimate.density();
        Scaling scaling = estimate.scaling();
        FinderOptions options = estimate.options();
        List<String> warnings = new ArrayList<>();
        ColumnStatistics columns = model.columns();
        double[] deviations = ReferenceBandwidthRule.deviations(columns);
        double radius = VectorMath.length(deviations);
        if (radius == 0) {
            return columns.rows() > 1 && options.isBandwidthAutomatic()
                    ? List.of("All rows are equal, so the bandwidth and the log-density are arbitrary.")
                    : List.of();
        }
        if (scaling.isIdentity() && !options.columnNames().isEmpty()) {
            dominantColumn(deviations, options.columnNames()).ifPresent(warnings::add);
        }
        if (scaling instanceof Whitening whitening && columns.rows() > 2 && whitening.rank() >= columns.rows() - 1) {
            warnings.add("With so few rows for their columns, whitening leaves all rows equally far apart."
                    + " Try --scale standard.");
        }
        double span = 2 * radius / model.bandwidth();
        if (model.kernel().value(span * span) > 0.7) {
            warnings.add("Bandwidth " + brief(model.bandwidth()) + " swallows all the rows, which lie about "
                    + brief(radius) + " from their mean, so they form one broad peak. Try a smaller bandwidth.");
        }
        return warnings;
    }

    /** Returns the warnings on a density whose highest value is known, in a list that the caller may add to. */
    public static List<String> ofRun(FittedDensity estimate, double highest, RunContext run) {
        List<String> warnings = new ArrayList<>(ofFit(estimate));
        ofMode(estimate.density(), highest).ifPresent(warnings::add);
        if (run.isOutOfTime()) {
            warnings.add("The time limit passed, so a longer run may do better.");
        }
        return warnings;
    }

    /** Returns a warning if the highest value is little more than what the heaviest row has by itself. */
    private static Optional<String> ofMode(DensityModel model, double value) {
        if (value >= 1.5 * model.columns().maxWeight() || value >= 0.5 * model.totalWeight()) {
            return Optional.empty();
        }
        return Optional.of("At bandwidth " + brief(model.bandwidth()) + " the mode has only about one row's worth of"
                + " weight, so nearly every row is a peak of its own. Try a larger bandwidth.");
    }

    private static Optional<String> dominantColumn(double[] deviations, List<String> names) {
        int widest = 0;
        int varying = 0;
        for (int k = 0; k < deviations.length; k++) {
            widest = deviations[k] > deviations[widest] ? k : widest;
            varying += deviations[k] > 0 ? 1 : 0;
        }
        double share = Math.pow(deviations[widest] / VectorMath.length(deviations), 2);
        if (varying < 2 || share < NEARLY_ALL) {
            return Optional.empty();
        }
        return Optional.of(
                "Column '" + names.get(widest) + "' holds " + (share > 0.99 ? "over 99" : Math.round(100 * share))
                        + "% of the variance, so the others hardly count. If their units differ, try --scale standard;"
                        + " if it has a few wild values, --scale robust.");
    }

    private static String brief(double number) {
        return String.format(Locale.ROOT, "%.4g", number).replaceFirst("\\.0*(?=e|$)|(\\.\\d*[1-9])0+(?=e|$)", "$1");
    }
}
