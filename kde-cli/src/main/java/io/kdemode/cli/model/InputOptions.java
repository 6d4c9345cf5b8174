package io.kdemode.cli.model;

import io.kdemode.cli.shell.Shell;
import io.kdemode.io.PointReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which files hold the rows, and how to read them. */
public final class InputOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Delimited text, NPY, NPZ, IDX, fvecs, bvecs, word2vec, GloVe, Parquet or xlsx, gzipped or not. "
                            + "Several files are one set of rows; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--columns",
            paramLabel = "LIST",
            description = "Use only these columns: names, globs, numbers from 1 or ranges, as in 'mu,beta*,5-8'. "
                    + "Default: all that are numeric.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "LIST", description = "Leave these columns out.")
    private List<String> excluded = new ArrayList<>();

    @Option(
            names = "--label",
            paramLabel = "LIST",
            description = "The columns that name a row. Default: those of text.")
    private List<String> labels = new ArrayList<>();

    @Option(
            names = "--weights",
            paramLabel = "COLUMN",
            description = "The column that says how many rows a row counts for.")
    private @Nullable String weights;

    @Option(
            names = "--missing",
            paramLabel = "error|drop",
            description = "What to do with a row that lacks a number. Default: error.")
    private Missing missing = Missing.ERROR;

    @Option(
            names = "--input-format",
            paramLabel = "NAME",
            description = "Such as csv or npy. Default: as the file's start and name suggest.")
    private @Nullable String format;

    @Option(
            names = "--part",
            paramLabel = "NAME",
            description = "The array of an NPZ file, or the sheet of a workbook.")
    private @Nullable String part;

    @Option(
            names = "--header",
            paramLabel = "yes|no",
            description = "Whether a row names the columns. Default: detected.")
    private @Nullable Answer header;

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "One character, tab or blank. Default: detected.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = ".|,", description = "The decimal mark. Default: detected.")
    private @Nullable Character decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as UTF-8 or windows-1252. Default: detected.")
    private @Nullable String encoding;

    private enum Missing {
        ERROR,
        DROP
    }

    private enum Answer {
        YES,
        NO
    }

    /** Returns the files, with {@code -} for standard input. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    /** Reads the files, and says on standard error what was made of them. */
    public Input read(Shell shell) {
        return new Input(reader(shell).read(files)).announce(shell, "");
    }

    /** Reads further points, whose columns are matched to those of some rows. */
    public Input readLike(Input rows, List<Path> others, Shell shell) {
        return new Input(reader(shell).readLike(rows.table(), others)).announce(shell, "--at: ");
    }

    private PointReader reader(Shell shell) {
        PointReader.Builder builder = PointReader.builder()
                .columns(columns)
                .exclude(excluded)
                .dropMissing(missing == Missing.DROP)
                .standardInput(shell.in())
                .progress(shell.progress());
        if (!labels.isEmpty()) {
            builder.label(String.join(",", labels));
        }
        if (weights != null) {
            builder.weights(weights);
        }
        if (format != null) {
            builder.format(format);
        }
        if (part != null) {
            builder.part(part);
        }
        if (header != null) {
            builder.header(header == Answer.YES);
        }
        if (delimiter != null) {
            builder.delimiter(delimiter);
        }
        if (decimal != null) {
            builder.decimal(decimal);
        }
        if (encoding != null) {
            builder.encoding(encoding);
        }
        return builder.build();
    }
}
