package io.kdemode.cli.options;

import io.kdemode.cli.shell.StandardStreams;
import io.kdemode.engine.ModeFinder;
import io.kdemode.io.PointReader;
import io.kdemode.io.PointTable;
import io.kdemode.report.internal.result.ImageShape;
import io.kdemode.report.internal.result.InputDescription;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which files hold the rows, and how to read them. */
public final class InputOptions extends ColumnOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Delimited text, JSON, LIBSVM, NPY, NPZ, safetensors, HDF5, IDX, fvecs, word vectors, Parquet, Arrow or xlsx; plain, zipped, "
                            + "or packed with gzip, zstd, bzip2 or xz. Several files are one set of rows; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--input-format",
            paramLabel = "NAME",
            description = "Such as csv or npy. Default: as the file's start and name suggest.")
    private Optional<String> format = Optional.empty();

    @Option(
            names = "--part",
            paramLabel = "NAME",
            description = "Which array, tensor, data set, sheet or zipped file to read.")
    private Optional<String> part = Optional.empty();

    @Option(
            names = "--header",
            paramLabel = "yes|no",
            description = "Whether a row names the columns. Default: detected.")
    private Optional<Answer> header = Optional.empty();

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "One character, tab or blank. Default: detected.")
    private Optional<String> delimiter = Optional.empty();

    @Option(names = "--decimal", paramLabel = ".|,", description = "The decimal mark. Default: detected.")
    private Optional<Character> decimal = Optional.empty();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as UTF-8 or windows-1252. Default: detected.")
    private Optional<String> encoding = Optional.empty();

    private enum Answer {
        YES,
        NO
    }

    /** Returns the files, with {@code -} for standard input. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    /** Reads the files, and notes on standard error how they were read. */
    public PointTable read(StandardStreams streams) {
        PointTable table = reader(streams).read(files);
        table.notes().forEach(streams::note);
        return table;
    }

    /** Reads the points of {@code --at}, whose columns are matched to those of the rows. */
    public PointTable readLike(PointTable rows, List<Path> others, StandardStreams streams) {
        PointTable table = reader(streams).readLike(rows, others);
        table.notes().forEach(note -> streams.note("--at: " + note));
        return table;
    }

    /** Describes a table for a report, which shows the numbers that the rows had before any were dropped. */
    public static InputDescription describe(PointTable table, @Nullable ImageShape image) {
        return new InputDescription(
                table.columnNames(), row -> table.sourceRow(Math.toIntExact(row)) + 1, table.points(), image);
    }

    /** Returns a finder that uses the table's column names in its warnings. */
    public static ModeFinder withColumnNames(ModeFinder finder, PointTable table) {
        return finder.toBuilder().columnNames(table.columnNames()).build();
    }

    private PointReader reader(StandardStreams streams) {
        PointReader.Builder builder = PointReader.builder()
                .columns(columns)
                .exclude(excluded)
                .dropMissing(dropsMissing())
                .standardInput(streams.in())
                .progress(streams.progress());
        if (!labels.isEmpty()) {
            builder.label(String.join(",", labels));
        }
        weights.ifPresent(builder::weights);
        format.ifPresent(builder::format);
        part.ifPresent(builder::part);
        header.ifPresent(answer -> builder.header(answer == Answer.YES));
        delimiter.ifPresent(builder::delimiter);
        decimal.ifPresent(builder::decimal);
        encoding.ifPresent(builder::encoding);
        return builder.build();
    }
}
