package io.kdemode.cli;

import io.kdemode.cli.options.OutputOptions;
import io.kdemode.cli.options.PluginOptions;
import io.kdemode.cli.shell.CommandFailure;
import io.kdemode.cli.shell.StandardStreams;
import io.kdemode.cli.shell.Subcommand;
import io.kdemode.engine.Plugins;
import io.kdemode.report.internal.result.PluginsReport;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kdemode plugins}: lists the installed providers, and can check their contracts. */
@Command(
        name = "plugins",
        description = "List the kernels, sketches, solvers and recovery strategies.",
        footer = {"  kdemode plugins", "  kdemode plugins --plugins my-plugin/target --check"})
final class PluginsCommand implements Subcommand {
    @Option(
            names = "--check",
            description = "Test each provider against its contract. The exit status is 1 if one fails or if a plugin"
                    + " cannot be loaded.")
    private boolean check;

    @Mixin
    private PluginOptions sources = new PluginOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public void run(StandardStreams streams) {
        Plugins plugins = sources.load(streams);
        List<Plugins.Provider> providers = plugins.providers();
        OutputOptions.Destination destination = output.open(streams, jars(providers));
        List<PluginsReport.Entry> entries = new ArrayList<>();
        List<String> failed = new ArrayList<>();
        for (Plugins.Provider provider : providers) {
            List<String> violations = check ? plugins.check(provider.plugin()) : List.of();
            entries.add(new PluginsReport.Entry(provider, violations));
            if (!violations.isEmpty()) {
                failed.add("the " + provider + " breaks its contract");
            }
            streams.progress().update("check", entries.size(), providers.size());
        }
        destination.write(new PluginsReport(entries, check, plugins.warnings()));
        if (check && !plugins.warnings().isEmpty()) {
            failed.add("not every plugin can be used; see the warnings");
        }
        if (!failed.isEmpty()) {
            throw new CommandFailure(String.join("\n", failed), null);
        }
    }

    /** The jars are this command's inputs, which {@code --output} must not replace. */
    private static List<Path> jars(List<Plugins.Provider> providers) {
        return providers.stream()
                .map(provider -> new File(provider.origin()))
                .filter(File::isFile)
                .map(File::toPath)
                .distinct()
                .toList();
    }
}
