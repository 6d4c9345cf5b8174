package io.kdemode.engine.internal;

import io.kdemode.api.Neighbour;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.spi.Plugin;
import io.kdemode.engine.Fit;
import io.kdemode.engine.Mode;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import io.kdemode.engine.Run;
import io.kdemode.engine.internal.plugin.Guard;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lets kde-spark run a finder's own pipeline over rows that live elsewhere, without making that part of the API. */
public final class Seam {
    private static volatile @Nullable Access access;

    private Seam() {}

    /** What {@link ModeFinder} keeps private from everyone else. */
    public interface Access {
        /** See {@link Seam#options}. */
        Options options(ModeFinder finder);

        /** See {@link Seam#find}. */
        ModeResult find(ModeFinder finder, Dataset rows);
    }

    /** Called by {@link ModeFinder} as its class is initialised, and so before any finder exists. */
    public static void open(Access opened) {
        access = opened;
    }

    /** Returns what a finder was built with. */
    public static Options options(ModeFinder finder) {
        return Objects.requireNonNull(access).options(finder);
    }

    /** Finds the modes by passes alone. The dataset stays open. */
    public static ModeResult find(ModeFinder finder, Dataset rows) {
        return Objects.requireNonNull(access).find(finder, rows);
    }

    /** Scales the rows and chooses the bandwidth by passes alone. Closing the result leaves the dataset open. */
    public static Estimate fit(ModeFinder finder, Dataset rows) {
        return Estimate.fit(rows, new Job(options(finder)));
    }

    /** Returns K from log K, as {@link Estimate#score} does. */
    public static double value(double logValue) {
        return Scoring.value(logValue);
    }

    /** Returns the class that a provider's author wrote, whatever it came wrapped in. */
    public static Class<?> implementation(Plugin provider) {
        return Guard.unwrap(provider).getClass();
    }

    /**
     * Returns a result with what only the keeper of the rows knows.
     *
     * @param backend the core that ran the passes
     * @param warnings to put before the result's own
     * @param figures to add to the run's own
     * @param places maps the index of a neighbour in the dataset to the one that the user knows it by
     */
    public static ModeResult amend(
            ModeResult result,
            String backend,
            List<String> warnings,
            Map<String, Double> figures,
            LongUnaryOperator places) {
        Fit fit = result.fit();
        Run run = result.run();
        Map<String, Double> allFigures = new LinkedHashMap<>(run.figures());
        allFigures.putAll(new TreeMap<>(figures));
        return new Results.ResultOf(
                result.modes().stream().map(mode -> renumber(mode, places)).toList(),
                result.upperBound(),
                result.proof(),
                new Results.FitOf(
                        fit.size(),
                        fit.dimension(),
                        fit.totalWeight(),
                        fit.kernel(),
                        fit.bandwidth(),
                        fit.isBandwidthAutomatic(),
                        fit.scale(),
                        fit.seed(),
                        backend),
                new Results.RunOf(
                        run.sketch(),
                        run.dimension(),
                        run.solver(),
                        run.recovery(),
                        run.seconds(),
                        Collections.unmodifiableMap(allFigures)),
                Stream.concat(warnings.stream(), result.warnings().stream()).toList());
    }

    private static Mode renumber(Mode mode, LongUnaryOperator places) {
        record Renumbered(long row, double distance, Optional<String> label) implements Neighbour {}
        List<Neighbour> nearest = mode.nearest().stream()
                .<Neighbour>map(each -> new Renumbered(places.applyAsLong(each.row()), each.distance(), each.label()))
                .toList();
        return new Results.ModeOf(mode.location(), mode.value(), mode.logDensity(), mode.isConverged(), nearest);
    }
}
