package io.kdemode.cli;

import io.kdemode.api.InputException;
import io.kdemode.cli.model.Input;
import io.kdemode.cli.model.InputOptions;
import io.kdemode.cli.model.ModelOptions;
import io.kdemode.cli.model.ScoreReport;
import io.kdemode.cli.shell.OutputOptions;
import io.kdemode.cli.shell.OutputOptions.Destination;
import io.kdemode.cli.shell.Shell;
import io.kdemode.cli.shell.Subcommand;
import io.kdemode.engine.DensityEstimate;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.Scores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kdemode score}. */
@Command(
        name = "score",
        description = "Give the value and log-density at other points, or at each row.",
        footer = {
            "  kdemode score train.csv --at test.csv --output scores.csv",
            "  kdemode score table.csv --scale robust --leave-one-out --lowest 10"
        })
final class ScoreCommand implements Subcommand {
    private static final Path STANDARD_INPUT = Path.of("-");

    @Option(
            names = "--at",
            paramLabel = "FILE",
            description = "The points to score. Columns that have names are matched by name. Repeatable. "
                    + "Default: the rows themselves.")
    private List<Path> at = new ArrayList<>();

    @Option(names = "--leave-one-out", description = "Score each row against the other rows. Outliers score lowest.")
    private boolean leaveOneOut;

    @Option(names = "--lowest", paramLabel = "K", description = "List only the K lowest scores, lowest first.")
    private @Nullable Integer lowest;

    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final InputOptions input = new InputOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public void run(Shell shell) {
        checkOptions();
        List<Path> inputs = new ArrayList<>(input.files());
        inputs.addAll(at);
        Destination destination = output.open(shell, inputs);
        ModeFinder finder = model.builder(shell).build();

        try (Input rows = input.read(shell);
                Input others = at.isEmpty() ? null : input.readLike(rows, at, shell);
                DensityEstimate estimate = rows.introduceTo(finder).fit(rows.points())) {
            estimate.warnings().forEach(shell::warn);
            Input scored = others == null ? rows : others;
            Scores scores = leaveOneOut ? estimate.leaveOneOut() : estimate.score(scored.points());
            destination.write(new ScoreReport(
                    estimate.fit(),
                    estimate.warnings(),
                    leaveOneOut,
                    scored.points(),
                    scored.names(),
                    scores,
                    listed(scores)));
        }
    }

    private void checkOptions() {
        if (leaveOneOut && !at.isEmpty()) {
            throw new InputException("--leave-one-out scores the rows themselves, so it cannot be used with --at");
        }
        if (at.contains(STANDARD_INPUT) && input.files().contains(STANDARD_INPUT)) {
            throw new InputException("standard input can hold the rows or the points of --at, but not both");
        }
        if (lowest != null && lowest < 1) {
            throw new InputException("--lowest must be at least 1, not " + lowest);
        }
    }

    private int[] listed(Scores scores) {
        IntStream all = IntStream.range(0, scores.size());
        if (lowest == null) {
            return all.toArray();
        }
        // The values of far outliers all underflow to zero, but their log-densities still differ.
        return all.boxed()
                .sorted(Comparator.comparingDouble(i -> scores.logDensity(i).orElse(scores.value(i))))
                .limit(lowest)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
