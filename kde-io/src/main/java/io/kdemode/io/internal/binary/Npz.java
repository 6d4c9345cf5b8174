package io.kdemode.io.internal.binary;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Part;
import io.kdemode.io.internal.table.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** NumPy's zip archive of arrays. */
public final class Npz {
    private static final String SUFFIX = ".npy";

    private Npz() {}

    /** Reads the array that the user named, or else the only one, or the only one with several axes. */
    public static Part read(Path file, Job job) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry entry = zip.getEntry(choose(zip, job) + SUFFIX);
            CRC32 checksum = new CRC32();
            try (Input input =
                    Input.inflated(new CheckedInputStream(zip.getInputStream(entry), checksum), job.store())) {
                Part part = Npy.read(input, job);
                if (checksum.getValue() != entry.getCrc()) {
                    throw new InputException("the archive is damaged: its checksum is wrong");
                }
                return part;
            }
        }
    }

    private static String choose(ZipFile zip, Job job) throws IOException {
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
                    "it has no array " + Words.quote(wanted) + "; its arrays are " + Words.list(names));
        }
        if (names.size() == 1) {
            return names.get(0);
        }
        if (names.containsAll(List.of("format", "shape", "data"))) {
            throw new InputException("it holds a sparse matrix of SciPy; save matrix.toarray() with numpy.save");
        }
        List<String> tables = new ArrayList<>();
        for (String name : names) {
            try (Input input = Input.inflated(zip.getInputStream(zip.getEntry(name + SUFFIX)), job.store())) {
                if (NpyHeader.read(input).shape().size() > 1) {
                    tables.add(name);
                }
            }
        }
        if (tables.size() != 1) {
            throw new InputException("it holds several arrays (" + Words.list(names) + "); choose one with --part");
        }
        job.note("using the array " + Words.quote(tables.get(0)) + " of " + Words.list(names)
                + "; --part chooses another");
        return tables.get(0);
    }
}
