package io.kdemode.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** The build step that writes the distribution's completion script, so that it always matches the options. */
public final class CompletionScriptWriter {
    private CompletionScriptWriter() {}

    /** Writes the script for bash and zsh to the file that the one argument names. */
    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of(args[0]), AutoComplete.bash("kdemode", Main.commandLine()));
    }
}
