package io.kdemode.cli.shell;

import io.kdemode.api.InputException;
import java.io.IOException;

/** A picocli command whose options have been filled in. {@link CommandDispatcher} adds {@code --help} and reports failures. */
public interface Subcommand {
    /**
     * Runs the command. A normal return gives exit status 0.
     *
     * @throws InputException for exit status 2
     * @throws CommandFailure for exit status 1, with a message that is shown as it is
     */
    void run(StandardStreams streams) throws IOException;
}
