package io.kdemode.cli;

import io.kdemode.cli.shell.CommandDispatcher;
import io.kdemode.cli.shell.StandardStreams;
import io.kdemode.cli.shell.Subcommand;
import io.kdemode.engine.ModeFinder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;

/** The {@code kdemode} command, which dispatches to one of its subcommands. */
@Command(
        name = "kdemode",
        description = "Finds the modes of a kernel density estimate, in any number of dimensions.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Main.Version.class,
        footer = {
            "  kdemode find examples/digits.csv --label digit",
            "  kdemode find draws.csv --scale standard --top 3 --plot modes.png",
            "  kdemode score table.csv --leave-one-out --format csv",
            "  kdemode find --help",
            "",
            "Exit status: 0 on success, 2 for bad options or input, 1 for anything else."
        })
public final class Main {
    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version and exit.")
    boolean version;

    private Main() {}

    /** Returns the subcommands, in the order in which the help lists them. */
    private static List<Class<? extends Subcommand>> subcommands() {
        return List.of(
                FindCommand.class,
                ScoreCommand.class,
                ClusterCommand.class,
                PlanCommand.class,
                ExperimentCommand.class,
                CliqueCommand.class,
                PluginsCommand.class);
    }

    /** Runs on the streams of this process, and exits. */
    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        if (Launcher.namesLargeInput(args)) {
            // The numeric core compiles while the options are parsed and the rows are read.
            Thread warming = new Thread(ModeFinder::warmUp, "kdemode-start");
            warming.setDaemon(true);
            warming.start();
        }
        // Picocli would otherwise load the classes behind these converters on every start.
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(run(StandardStreams.system(), args));
    }

    /** Runs on the given streams, and returns the exit status. */
    public static int run(StandardStreams streams, String... args) {
        return CommandDispatcher.run(commandLine(args), streams, args);
    }

    /** Builds the parser. Subcommands are slow to load, so if the arguments name one, only that one is added. */
    static CommandLine commandLine(String... args) {
        var named = subcommands().stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine root = new CommandLine(new Main());
        (named.isEmpty() ? subcommands() : named).forEach(root::addSubcommand);
        return CommandDispatcher.configure(root);
    }

    /** Reads the version that the build wrote. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream in = Objects.requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
                return new String[] {"kdemode " + new String(in.readAllBytes(), StandardCharsets.UTF_8).strip()};
            }
        }
    }
}
