package io.kdemode.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The files that the scripts in src/test/fixtures wrote, the numbers in them, and short ways to read. */
final class Samples {
    static final double[][] WHOLE = grid(x -> x);
    static final double[][] REAL = grid(x -> x / 4 - 1);
    static final List<String> SITES =
            IntStream.range(0, 12).mapToObj(i -> "s" + i).toList();

    private Samples() {}

    /** All that a table held, kept after it is closed. */
    record Read(
            double[][] rows,
            List<String> names,
            List<String> labels,
            double[] weights,
            List<Integer> shape,
            String notes,
            long[] sourceRows) {
        static Read of(PointTable table) {
            try (table) {
                PointSet points = table.points();
                int n = points.size();
                return new Read(
                        IntStream.range(0, n).mapToObj(points::row).toArray(double[][]::new),
                        table.columnNames(),
                        IntStream.range(0, n)
                                .mapToObj(i -> points.label(i).orElse(""))
                                .toList(),
                        IntStream.range(0, n).mapToDouble(points::weight).toArray(),
                        table.shape(),
                        String.join("\n", table.notes()),
                        IntStream.range(0, n).mapToLong(table::sourceRow).toArray());
            }
        }
    }

    static double[][] grid(DoubleUnaryOperator change) {
        double[][] rows = new double[12][4];
        for (int i = 0; i < rows.length; i++) {
            int row = i;
            Arrays.setAll(rows[i], k -> change.applyAsDouble((row * 7 + k * 3) % 11));
        }
        return rows;
    }

    static Path path(String name) {
        try {
            return Path.of(Samples.class.getResource("/samples").toURI()).resolve(name);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static byte[] bytes(String name) {
        try {
            return Files.readAllBytes(path(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] gzip(byte[] content) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** Returns a zip archive of names and their contents, in turn. A content is bytes or a string. */
    static byte[] zip(Object... entries) {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(archive)) {
            for (int i = 0; i < entries.length; i += 2) {
                out.putNextEntry(new ZipEntry((String) entries[i]));
                out.write(
                        entries[i + 1] instanceof byte[] content ? content : ((String) entries[i + 1]).getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return archive.toByteArray();
    }

    static PointReader.Builder with() {
        return PointReader.builder();
    }

    static Read sample(String name) {
        return sample(name, with());
    }

    static Read sample(String name, PointReader.Builder options) {
        return files(options, path(name));
    }

    static Read files(PointReader.Builder options, Path... files) {
        return Read.of(options.build().read(files));
    }

    static Read piped(byte[] content, PointReader.Builder options) {
        return files(options.standardInput(new ByteArrayInputStream(content)), Path.of("-"));
    }

    static Read text(String content) {
        return text(content, with());
    }

    static Read text(String content, PointReader.Builder options) {
        return piped(content.getBytes(UTF_8), options);
    }

    static void assertRefused(ThrowingCallable reading, String... mentions) {
        assertThatExceptionOfType(InputException.class).isThrownBy(reading).withMessageContainingAll(mentions);
    }
}
