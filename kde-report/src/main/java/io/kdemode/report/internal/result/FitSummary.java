package io.kdemode.report.internal.result;

import io.kdemode.engine.Fit;
import io.kdemode.engine.Scale;
import io.kdemode.report.internal.format.JsonWriter;
import io.kdemode.report.internal.format.NumberText;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Describes the rows, kernel and bandwidth of a result, in the same words in every report and plot. */
public final class FitSummary {
    private FitSummary() {}

    /** Returns one line, such as "1,797 rows, 64 columns; gaussian kernel, bandwidth 24". */
    public static String describe(Fit fit) {
        return NumberText.count(fit.size(), "row")
                + (fit.totalWeight() == fit.size() ? "" : " of total weight " + NumberText.brief(fit.totalWeight()))
                + ", " + NumberText.count(fit.dimension(), "column")
                + (fit.scale() == Scale.NONE ? "" : ", scale " + scale(fit))
                + "; " + fit.kernel() + " kernel, bandwidth " + NumberText.brief(fit.bandwidth())
                + rule(fit).map(name -> " (" + name + ")").orElse("");
    }

    static void write(Fit fit, InputDescription input, JsonWriter json) throws IOException {
        json.field("n", fit.size())
                .field("d", fit.dimension())
                .field("kernel", fit.kernel())
                .field("bandwidth", fit.bandwidth())
                .field("automaticBandwidth", fit.isBandwidthAutomatic())
                .field("bandwidthRule", rule(fit))
                .field("scale", scale(fit))
                .field("totalWeight", fit.totalWeight())
                .field("seed", fit.seed())
                .field("columns", input.hasColumns() ? input.headings(fit.dimension(), List.of()) : null);
    }

    private static Optional<String> rule(Fit fit) {
        return fit.bandwidthRule().map(rule -> rule.name().toLowerCase(Locale.ROOT));
    }

    static String scale(Fit fit) {
        return fit.scale().name().toLowerCase(Locale.ROOT);
    }
}
