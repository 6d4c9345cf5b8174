package io.kdemode.io.internal.array;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.PartChooser;
import io.kdemode.io.internal.table.ReadJob;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** NumPy's zip archive of arrays. */
public final class NpzReader {
    private static final String SUFFIX = ".npy";

    private NpzReader() {}

    /** Returns the names of the arrays in an archive. */
    public static List<String> arrays(ZipFile zip) {
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith(SUFFIX) && !name.startsWith("__MACOSX/"))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .toList();
    }

    /** Reads the array that the user named, or else the only one, or the only one with several axes. */
    public static FileRows read(ZipFile zip, ReadJob job) throws IOException {
        List<String> names = arrays(zip);
        if (job.options().part() == null && names.containsAll(List.of("format", "shape", "data"))) {
            throw new InputException("it holds a sparse matrix of SciPy; save matrix.toarray() with numpy.save");
        }
        try (InputSource input =
                open(zip, PartChooser.choose("array", names, name -> hasSeveralAxes(zip, name, job), job), job)) {
            return NpyReader.read(input, job);
        }
    }

    private static boolean hasSeveralAxes(ZipFile zip, String name, ReadJob job) {
        try (InputSource input = open(zip, name, job)) {
            return NpyHeader.read(input).shape().size() > 1;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputSource open(ZipFile zip, String name, ReadJob job) throws IOException {
        return InputSource.entry(zip, zip.getEntry(name + SUFFIX), job.store());
    }
}
