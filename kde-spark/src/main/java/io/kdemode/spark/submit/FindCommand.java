package io.kdemode.spark.submit;

import io.kdemode.cli.model.FindReport;
import io.kdemode.cli.model.ModelOptions;
import io.kdemode.cli.model.Names;
import io.kdemode.cli.model.ProofOptions;
import io.kdemode.cli.model.SearchOptions;
import io.kdemode.cli.shell.Failure;
import io.kdemode.cli.shell.OutputOptions;
import io.kdemode.cli.shell.OutputOptions.Destination;
import io.kdemode.cli.shell.Shell;
import io.kdemode.cli.shell.Subcommand;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import io.kdemode.engine.PluginException;
import io.kdemode.spark.SparkModeFinder;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.NumericType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code kdemode find}, with Spark to read the files and run the passes. */
@Command(
        name = "spark-submit kdemode-spark.jar",
        description = "Find the highest peaks of the rows' density, on a Spark cluster.",
        footer = {
            "  spark-submit kdemode-spark.jar embeddings.parquet --label id --top 5",
            "  spark-submit --jars matern.jar kdemode-spark.jar rows/ --kernel matern"
        })
final class FindCommand implements Subcommand {
    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final FrameOptions input = new FrameOptions();

    @Mixin
    private final SearchOptions search = new SearchOptions();

    @Mixin
    private final ProofOptions proof = new ProofOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    public void run(Shell shell) throws IOException {
        Destination destination = output.open(shell, input.localFiles());
        ModeFinder.Builder builder = model.builder(shell);
        search.applyTo(builder);
        proof.applyTo(builder);
        ModeFinder finder = builder.build();

        SparkSession spark = SparkSession.builder().getOrCreate();
        sendPlugins(spark);
        Dataset<Row> frame = input.read(spark);
        SparkModeFinder distributed = input.applyTo(SparkModeFinder.builder(finder), frame);
        List<String> columns = distributed.columns(frame);
        boolean named = frame.schema().apply(columns.get(0)).dataType() instanceof NumericType;
        shell.note(
                "the coordinates are " + (columns.size() == 1 ? "column " : "columns ") + String.join(", ", columns));

        ModeResult result = find(distributed, frame);
        result.warnings().forEach(shell::warn);
        if (result.modes().size() < search.top()) {
            shell.note("found " + result.modes().size() + " of the " + search.top()
                    + " modes asked for; a smaller --bandwidth may show more");
        }
        destination.write(
                new FindReport(result, new Names(named ? columns : List.of(), row -> row + 1), proof.isRequested()));
    }

    /** Does for the jars of {@code --plugins} what {@code --jars} would. */
    private void sendPlugins(SparkSession spark) throws IOException {
        for (Path directory : command.findOption("--plugins").<List<Path>>getValue()) {
            try (DirectoryStream<Path> jars = Files.newDirectoryStream(directory, "[!.]*.[jJ][aA][rR]")) {
                jars.forEach(jar -> spark.sparkContext().addJar(jar.toUri().toString()));
            }
        }
    }

    /** Spark's messages carry stack traces, which its log already has. */
    private static ModeResult find(SparkModeFinder finder, Dataset<Row> frame) {
        try {
            return finder.find(frame);
        } catch (IllegalStateException e) {
            if (e instanceof PluginException || !(e.getCause() instanceof SparkException)) {
                throw e;
            }
            throw new Failure(FrameOptions.firstLine(e), null);
        }
    }
}
