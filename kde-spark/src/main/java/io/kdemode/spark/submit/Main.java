package io.kdemode.spark.submit;

import io.kdemode.cli.shell.Dispatcher;
import io.kdemode.cli.shell.Shell;
import java.util.Arrays;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;

/** The entry point of kdemode-spark.jar. */
public final class Main {
    private Main() {}

    /** Runs {@code find}. The word itself may come first, or be left out. */
    public static void main(String[] args) {
        int status = run(Shell.system(), args);
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        // YARN takes any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Runs in the current Spark session, or starts one, and returns the exit status. */
    static int run(Shell shell, String... args) {
        int first = args.length > 0 && args[0].equals("find") ? 1 : 0;
        return Dispatcher.run(
                Dispatcher.configure(new CommandLine(new FindCommand())),
                shell,
                Arrays.copyOfRange(args, first, args.length));
    }
}
