package io.kdemode.cli.shell;

import io.kdemode.api.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the {@link Subcommand} that they name, and turns its outcome into an exit status. */
public final class CommandDispatcher {
    private static final char UNDECODABLE = 0xFFFD;

    private CommandDispatcher() {}

    /** Gives a command and its subcommands the common syntax and {@code --help}. */
    public static CommandLine configure(CommandLine root) {
        addHelp(root.getCommandSpec());
        for (CommandLine subcommand : root.getSubcommands().values()) {
            addHelp(subcommand.getCommandSpec());
        }
        return root.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(double.class, OptionConverters::number)
                .registerConverter(Double.class, OptionConverters::number)
                .registerConverter(int.class, OptionConverters::integer)
                .registerConverter(Integer.class, OptionConverters::integer)
                .registerConverter(long.class, OptionConverters::whole)
                .registerConverter(Long.class, OptionConverters::whole)
                .registerConverter(Path.class, OptionConverters::path);
    }

    private static void addHelp(CommandSpec spec) {
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help and exit.")
                .build());
    }

    /** Returns 0 on success, 2 for bad options or input, and 1 for anything else. Nothing is thrown. */
    public static int run(CommandLine root, StandardStreams streams, String... args) {
        try {
            return dispatch(root, streams, args);
        } catch (ParameterException e) {
            streams.say("error: " + explain(e) + "\nSee '"
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return ErrorReporter.BAD_INPUT;
        } catch (Throwable e) {
            return ErrorReporter.report(e, streams);
        } finally {
            streams.hideBar();
        }
    }

    private static int dispatch(CommandLine root, StandardStreams streams, String[] args) throws IOException {
        for (String arg : args) {
            if (arg.indexOf(UNDECODABLE) >= 0) {
                throw new InputException("the argument '" + arg + "' has characters that this locale cannot carry\n"
                        + "Use a UTF-8 locale, such as LC_ALL=C.UTF-8.");
            }
        }
        if (args.length > 0 && args[0].equals("help")) {
            CommandLine topic = args.length > 1 ? root.getSubcommands().getOrDefault(args[1], root) : root;
            streams.print(out -> out.write(HelpLayout.render(topic)));
            return 0;
        }
        ParseResult parsed = root.parseArgs(args);
        List<CommandLine> path = parsed.asCommandLineList();
        CommandLine command = path.get(path.size() - 1);
        if (root.isUsageHelpRequested() || command.isUsageHelpRequested()) {
            streams.print(out -> out.write(HelpLayout.render(command)));
        } else if (root.isVersionHelpRequested()) {
            streams.print(
                    out -> out.write(String.join("\n", root.getCommandSpec().version()) + "\n"));
        } else if (command.getCommand() instanceof Subcommand subcommand) {
            subcommand.run(streams);
        } else {
            streams.say(HelpLayout.render(command));
            return ErrorReporter.BAD_INPUT;
        }
        return 0;
    }

    private static String explain(ParameterException error) {
        if (error.getArgSpec() instanceof OptionSpec option && option.typeInfo().isEnum() && error.getValue() != null) {
            return option.longestName() + " must be " + choices(option) + ", not '" + error.getValue() + "'";
        }
        if (!(error instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            String message = String.valueOf(error.getMessage()).replaceFirst("^Error: ", "");
            return Character.toLowerCase(message.charAt(0)) + message.substring(1);
        }
        String word = unmatched.getUnmatched().get(0);
        if (unmatched.isUnknownOption()) {
            List<String> similar = unmatched.getSuggestions();
            return "unknown option '" + word + "'"
                    + (similar.isEmpty() ? "" : "; did you mean " + String.join(" or ", similar) + "?");
        }
        var commands = error.getCommandLine().getSubcommands().keySet();
        return commands.isEmpty()
                ? "unexpected argument '" + word + "'"
                : "unknown command '" + word + "'; the commands are " + String.join(", ", commands);
    }

    private static String choices(OptionSpec option) {
        List<String> names = Arrays.stream(option.auxiliaryTypes()[0].getEnumConstants())
                .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                .toList();
        return String.join(", ", names.subList(0, names.size() - 1)) + " or " + names.get(names.size() - 1);
    }
}
