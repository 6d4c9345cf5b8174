package io.kdemode.cli;

import io.kdemode.cli.model.ClusterReport;
import io.kdemode.cli.model.Input;
import io.kdemode.cli.model.InputOptions;
import io.kdemode.cli.model.ModelOptions;
import io.kdemode.cli.model.Names;
import io.kdemode.cli.plot.PlotFile;
import io.kdemode.cli.plot.PlotOptions;
import io.kdemode.cli.plot.Subject;
import io.kdemode.cli.shell.OutputOptions;
import io.kdemode.cli.shell.OutputOptions.Destination;
import io.kdemode.cli.shell.Shell;
import io.kdemode.cli.shell.Subcommand;
import io.kdemode.engine.Clustering;
import io.kdemode.engine.ModeFinder;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code kdemode cluster}. */
@Command(
        name = "cluster",
        description = "Group the rows by the mode that each one climbs to.",
        footer = {
            "  kdemode cluster table.csv --scale standard --plot clusters.png",
            "  kdemode cluster vectors.npy --bandwidth 0.5 --output clusters.csv"
        })
final class ClusterCommand implements Subcommand {
    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final InputOptions input = new InputOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final PlotOptions pictures = new PlotOptions();

    @Override
    public void run(Shell shell) {
        Destination destination = output.open(shell, input.files());
        Optional<PlotFile> plot = pictures.check(destination);
        ModeFinder finder = model.builder(shell).build();

        try (Input rows = input.read(shell)) {
            Names names = pictures.names(rows);
            Clustering clustering = rows.introduceTo(finder).cluster(rows.points());
            clustering.warnings().forEach(shell::warn);
            clustering.approximation().ifPresent(shell::note);
            destination.write(new ClusterReport(clustering, rows.points(), names));
            if (plot.isPresent()) {
                plot.get().write(Subject.draw(finder, rows.points(), names, clustering), shell);
            }
        }
    }
}
