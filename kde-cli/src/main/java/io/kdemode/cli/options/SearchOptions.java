package io.kdemode.cli.options;

import io.kdemode.cli.shell.StandardStreams;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import io.kdemode.report.internal.format.NumberText;
import java.util.Optional;
import picocli.CommandLine.Option;

/** How many modes to look for, and by which method. */
public final class SearchOptions {
    @Option(names = "--top", paramLabel = "K", description = "Report up to K distinct modes. Default: 1.")
    private int top = 1;

    @Option(names = "--nearest", paramLabel = "N", description = "List the N rows nearest each mode. Default: 3.")
    private Optional<Integer> nearest = Optional.empty();

    @Option(
            names = "--sketch",
            paramLabel = "NAME|none",
            description = "The random projection to search in. Default: one if there are many columns.")
    private Optional<String> sketch = Optional.empty();

    @Option(names = "--dim", paramLabel = "W", description = "The dimension of the sketch.")
    private Optional<Integer> dimension = Optional.empty();

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "What searches the sketch. Default: one that suits the kernel.")
    private Optional<String> solver = Optional.empty();

    @Option(
            names = "--recovery",
            paramLabel = "NAME",
            description = "What maps points of the sketch back. Default: one that suits the kernel.")
    private Optional<String> recovery = Optional.empty();

    @Option(names = "--no-refine", description = "Do not climb on from the recovered points.")
    private boolean noRefine;

    /** Sets these options on a builder. */
    public void applyTo(ModeFinder.Builder builder) {
        builder.top(top).refine(!noRefine);
        nearest.ifPresent(builder::nearest);
        sketch.ifPresent(builder::sketch);
        dimension.ifPresent(builder::sketchDimension);
        solver.ifPresent(builder::solver);
        recovery.ifPresent(builder::recovery);
    }

    /** Shows a result's warnings, and a note if it has fewer modes than were asked for. */
    public void showWarnings(ModeResult result, StandardStreams streams) {
        result.warnings().forEach(streams::warn);
        if (result.modes().size() < top) {
            boolean isTooNarrow = result.warnings().stream().anyMatch(warning -> warning.contains("larger bandwidth"));
            streams.note("found " + NumberText.count(result.modes().size(), "distinct mode") + " of the " + top
                    + " asked for" + (isTooNarrow ? "" : "; a smaller --bandwidth may show more"));
        }
    }
}
