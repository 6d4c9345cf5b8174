package io.kdemode.cli.model;

import io.kdemode.cli.output.Json;
import io.kdemode.cli.output.Numbers;
import io.kdemode.engine.Fit;
import io.kdemode.engine.Scale;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Says which density a result is about, in the same way in every report and plot. */
public final class Fits {
    private Fits() {}

    /** Returns one line, such as "1,797 rows, 64 columns; gaussian kernel, bandwidth 24". */
    public static String describe(Fit fit) {
        return Numbers.count(fit.size(), "row")
                + (fit.totalWeight() == fit.size() ? "" : " of total weight " + Numbers.brief(fit.totalWeight()))
                + ", " + Numbers.count(fit.dimension(), "column")
                + (fit.scale() == Scale.NONE ? "" : ", scale " + scale(fit))
                + "; " + fit.kernel() + " kernel, bandwidth " + Numbers.brief(fit.bandwidth())
                + (fit.isBandwidthAutomatic() ? " (auto)" : "");
    }

    static void write(Fit fit, Names names, Json json) throws IOException {
        json.field("n", fit.size())
                .field("d", fit.dimension())
                .field("kernel", fit.kernel())
                .field("bandwidth", fit.bandwidth())
                .field("automaticBandwidth", fit.isBandwidthAutomatic())
                .field("scale", scale(fit))
                .field("totalWeight", fit.totalWeight())
                .field("seed", fit.seed())
                .field("columns", names.hasColumns() ? names.headings(fit.dimension(), List.of()) : null);
    }

    private static String scale(Fit fit) {
        return fit.scale().name().toLowerCase(Locale.ROOT);
    }
}
