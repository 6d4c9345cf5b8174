package io.kdemode.io.internal.array;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** NumPy's zip archive of arrays. */
public final class NpzReader {
    private static final String SUFFIX = ".npy";

    private NpzReader() {}

    /** Reads the array that the user named, or else the only one, or the only one with several axes. */
    public static FileRows read(Path file, ReadJob job) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry entry = zip.getEntry(choose(zip, job) + SUFFIX);
            try (InputSource input = InputSource.entry(zip, entry, job.store())) {
                return NpyReader.read(input, job);
            }
        }
    }

    private static String choose(ZipFile zip, ReadJob job) throws IOException {
        List<String> names = zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .toList();
        String wanted = job.options().part();
        if (names.isEmpty()) {
            throw new InputException("it is a zip archive, but neither NPZ nor xlsx; unpack it first");
        }
        if (wanted != null && names.contains(wanted)) {
            return wanted;
        }
        if (wanted != null && !(job.query() && names.size() == 1)) {
            throw new InputException(
                    "it has no array " + MessageText.quote(wanted) + "; its arrays are " + MessageText.list(names));
        }
        if (names.size() == 1) {
            return names.get(0);
        }
        if (names.containsAll(List.of("format", "shape", "data"))) {
            throw new InputException("it holds a sparse matrix of SciPy; save matrix.toarray() with numpy.save");
        }
        List<String> tables = new ArrayList<>();
        for (String name : names) {
            try (InputSource input = InputSource.entry(zip, zip.getEntry(name + SUFFIX), job.store())) {
                if (NpyHeader.read(input).shape().size() > 1) {
                    tables.add(name);
                }
            }
        }
        if (tables.size() != 1) {
            throw new InputException(
                    "it holds several arrays (" + MessageText.list(names) + "); choose one with --part");
        }
        job.note("using the array " + MessageText.quote(tables.get(0)) + " of " + MessageText.list(names)
                + "; --part chooses another");
        return tables.get(0);
    }
}
