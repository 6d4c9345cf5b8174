package io.kdemode.cli;

import io.kdemode.cli.options.OutputOptions;
import io.kdemode.cli.options.OutputOptions.Destination;
import io.kdemode.cli.options.PluginOptions;
import io.kdemode.cli.shell.StandardStreams;
import io.kdemode.cli.shell.Subcommand;
import io.kdemode.engine.Plan;
import io.kdemode.report.internal.result.PlanReport;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        description = "Show the sketch and the grid that the paper's theorems ask for.",
        footer = {
            "  kdemode plan --n 60000 --d 784 --epsilon 0.1",
            "  kdemode plan --n 1e6 --d 1e6 --kernel cauchy --epsilon 0.1 --format json"
        })
final class PlanCommand implements Subcommand {
    @Option(names = "--n", paramLabel = "N", required = true, description = "The number of rows.")
    private long size;

    @Option(names = "--d", paramLabel = "D", required = true, description = "The number of columns.")
    private int dimension;

    @Option(
            names = "--kernel",
            paramLabel = "NAME",
            description = "The kernel, as NAME or NAME:key=value. Default: gaussian.")
    private String kernel = "gaussian";

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "The share of the mode's value that may be lost. Default: 0.01.")
    private double epsilon = 0.01;

    @Option(
            names = "--delta",
            paramLabel = "P",
            description = "The probability that the sketch loses more. Default: 0.05.")
    private double delta = 0.05;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public void run(StandardStreams streams) {
        Destination destination = output.open(streams, List.of());
        destination.write(new PlanReport(Plan.builder(size, dimension)
                .plugins(plugins.load(streams))
                .kernel(kernel)
                .epsilon(epsilon)
                .delta(delta)
                .build()));
    }
}
