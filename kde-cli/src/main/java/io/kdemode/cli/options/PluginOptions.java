package io.kdemode.cli.options;

import io.kdemode.cli.shell.StandardStreams;
import io.kdemode.engine.Plugins;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Where else to look for providers. */
public final class PluginOptions {
    @Option(names = "--plugins", paramLabel = "DIR", description = "Also load the plugin jars in DIR. Repeatable.")
    private List<Path> directories = new ArrayList<>();

    /** Finds the providers, and warns of each plugin that is broken. */
    public Plugins load(StandardStreams streams) {
        Plugins plugins = Plugins.load(directories);
        plugins.warnings().forEach(streams::warn);
        return plugins;
    }
}
