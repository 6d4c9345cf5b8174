package io.kdemode.cli.options;

import io.kdemode.api.InputException;
import io.kdemode.cli.shell.OutputContent;
import io.kdemode.cli.shell.OutputFile;
import io.kdemode.cli.shell.StandardStreams;
import io.kdemode.report.internal.format.OutputFormat;
import io.kdemode.report.internal.format.ReportContent;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's report goes, and in which form. */
public final class OutputOptions {
    /** Endings of formats that {@code --output} cannot write. */
    private static final List<String> OTHER_FORMATS =
            List.of(".tsv", ".xlsx", ".xls", ".parquet", ".npy", ".npz", ".gz", ".zip", ".png", ".svg", ".jpg", ".pdf");

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, json or csv. Default: text, or as the name of --output ends.")
    private @Nullable OutputFormat format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the result to FILE, whole or not at all, in place of standard output.")
    private @Nullable Path output;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no notes and no progress. Warnings and errors still appear.")
    private boolean quiet;

    /**
     * Applies {@code --quiet} and checks {@code --output}. Call it before any long work.
     *
     * @param inputs the files that the run reads, which must not be written over
     */
    public Destination open(StandardStreams streams, Collection<Path> inputs) {
        if (quiet) {
            streams.beQuiet();
        }
        OutputFile file = output == null || output.toString().equals("-") ? null : OutputFile.check(output, inputs);
        return new Destination(
                streams, format != null ? format : formatOf(String.valueOf(output)), file, List.copyOf(inputs));
    }

    private static OutputFormat formatOf(String name) {
        if (OTHER_FORMATS.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith)) {
            throw new InputException(
                    "cannot write " + name + ": --output holds text, JSON or CSV, which that name does not suggest\n"
                            + "End it in .txt, .json or .csv, or insist with --format. Pictures come from --plot.");
        }
        return OutputFormat.forFileName(name);
    }

    /** The checked output of one run. Without a file, the report goes to standard output. */
    public record Destination(
            StandardStreams streams,
            OutputFormat format,
            @Nullable OutputFile file,
            List<Path> inputs) {
        /** Checks a further file that the run will write, such as a plot. */
        public OutputFile alsoWrite(Path path) {
            OutputFile other = OutputFile.check(path, inputs);
            if (file != null) {
                other.requireDistinctFrom(file);
            }
            return other;
        }

        /** Writes the report in the chosen format. */
        public void write(ReportContent report) {
            OutputContent<Writer> content = out -> format.write(report, out);
            if (file == null) {
                streams.print(content);
            } else {
                file.writeText(content);
            }
        }
    }
}
