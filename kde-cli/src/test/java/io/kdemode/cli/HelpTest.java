package io.kdemode.cli;

import static io.kdemode.cli.Run.kdemode;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class HelpTest {
    private static final Path DOCS = Path.of("..", "docs");
    private static final Pattern COMMAND = Pattern.compile("(?m)(?:^ *|\\| |^\\$ )(?:\\./)?kdemode ([^|>#\\n]+)");

    static Set<String> commands() {
        return Main.commandLine().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void helpFitsATerminalAndItsExamplesParse(String command) {
        String help = kdemode(command, "--help").succeeded().out();

        assertThat(help.lines()).allMatch(line -> line.length() <= 80);
        assertThat(kdemode("help", command).out()).isEqualTo(help);
        assertThat(kdemode("--help").succeeded().out()).contains("\n  " + command + " ");
        assertCommandsParse(help.substring(help.indexOf("Examples:")));
    }

    @Test
    void commandsInTheWorkedExamplesParse() throws IOException {
        assertCommandsParse(Files.readString(DOCS.resolve("examples.md")));
    }

    private static void assertCommandsParse(String text) {
        List<String> lines = COMMAND.matcher(text.replaceAll("\\\\\\R", " "))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(lines).isNotEmpty();
        for (String line : lines) {
            assertThat(Main.commandLine().parseArgs(line.strip().split(" +")).hasSubcommand())
                    .as(line)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"find", "score", "cluster"})
    void manualHasEveryOption(String command) throws IOException {
        String manual = Files.readString(DOCS.resolve("cli.md"));
        CommandLine parser = Main.commandLine().getSubcommands().get(command);

        assertThat(parser.getCommandSpec().options())
                .extracting(OptionSpec::longestName)
                .allSatisfy(name -> assertThat(manual).containsPattern("`" + name + "[ `]"));
    }

    @Test
    void mistakesAboutCommandsAreExplained() {
        kdemode("fnd").refused("unknown command 'fnd'", "find");
        kdemode("find").refused("FILE");
        assertThat(kdemode().status()).isEqualTo(2);
        assertThat(kdemode().err()).contains("Commands:");
    }

    @Test
    void versionComesFromTheBuild() {
        assertThat(kdemode("--version").succeeded().out()).matches("kdemode \\d+\\.\\d+\\.\\d+\\S*\n");
    }
}
