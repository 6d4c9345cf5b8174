package io.kdemode.cli;

import io.kdemode.cli.model.FindReport;
import io.kdemode.cli.model.Input;
import io.kdemode.cli.model.InputOptions;
import io.kdemode.cli.model.ModelOptions;
import io.kdemode.cli.model.Names;
import io.kdemode.cli.model.ProofOptions;
import io.kdemode.cli.model.SearchOptions;
import io.kdemode.cli.output.Numbers;
import io.kdemode.cli.plot.PlotFile;
import io.kdemode.cli.plot.PlotOptions;
import io.kdemode.cli.plot.Subject;
import io.kdemode.cli.shell.OutputOptions;
import io.kdemode.cli.shell.OutputOptions.Destination;
import io.kdemode.cli.shell.Shell;
import io.kdemode.cli.shell.Subcommand;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code kdemode find}. */
@Command(
        name = "find",
        description = "Find the highest peaks of the rows' density.",
        footer = {
            "  kdemode find table.csv",
            "  kdemode find examples/digits.csv --label digit --image-shape 8x8 --top 10",
            "  kdemode find draws.csv --columns 'mu,beta*' --scale whiten --plot modes.svg",
            "  kdemode find images.npy --bandwidth 600 --prove --output modes.json",
            "  cut -f 2-4 table.tsv | kdemode find - --kernel epanechnikov"
        })
final class FindCommand implements Subcommand {
    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final InputOptions input = new InputOptions();

    @Mixin
    private final SearchOptions search = new SearchOptions();

    @Mixin
    private final ProofOptions proof = new ProofOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final PlotOptions pictures = new PlotOptions();

    @Override
    public void run(Shell shell) {
        Destination destination = output.open(shell, input.files());
        Optional<PlotFile> plot = pictures.check(destination);
        ModeFinder.Builder builder = model.builder(shell);
        search.applyTo(builder);
        proof.applyTo(builder);
        ModeFinder finder = builder.build();

        try (Input rows = input.read(shell)) {
            Names names = pictures.names(rows);
            ModeResult result = rows.introduceTo(finder).find(rows.points());
            result.warnings().forEach(shell::warn);
            if (result.modes().size() < search.top()) {
                shell.note("found " + Numbers.count(result.modes().size(), "distinct mode") + " of the " + search.top()
                        + " asked for; a smaller --bandwidth may show more");
            }
            destination.write(new FindReport(result, names, proof.isRequested()));
            if (plot.isPresent()) {
                plot.get().write(Subject.draw(finder, rows.points(), names, result), shell);
            }
        }
    }
}
