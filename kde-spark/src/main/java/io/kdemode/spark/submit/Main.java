package io.kdemode.spark.submit;

import io.kdemode.cli.shell.CommandDispatcher;
import io.kdemode.cli.shell.StandardStreams;
import java.util.Arrays;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;

/** The entry point of kdemode-spark.jar. */
public final class Main {
    private Main() {}

    /** Runs {@code find}. The word itself may come first, or be left out. */
    public static void main(String[] args) {
        int status = run(StandardStreams.system(), args);
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        // YARN treats any call of System.exit as a failure, even with status 0.
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Runs in the current Spark session, or starts one, and returns the exit status. */
    static int run(StandardStreams streams, String... args) {
        int first = args.length > 0 && args[0].equals("find") ? 1 : 0;
        return CommandDispatcher.run(
                CommandDispatcher.configure(new CommandLine(new SparkFindCommand())),
                streams,
                Arrays.copyOfRange(args, first, args.length));
    }
}
