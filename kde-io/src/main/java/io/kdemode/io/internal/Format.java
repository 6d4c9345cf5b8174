package io.kdemode.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.binary.Idx;
import io.kdemode.io.internal.binary.Npy;
import io.kdemode.io.internal.binary.Npz;
import io.kdemode.io.internal.binary.Vecs;
import io.kdemode.io.internal.binary.Word2vec;
import io.kdemode.io.internal.parquet.Parquet;
import io.kdemode.io.internal.sheet.Xlsx;
import io.kdemode.io.internal.store.Dtype;
import io.kdemode.io.internal.table.Counts;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Part;
import io.kdemode.io.internal.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipFile;

/** The formats that can be read, and how to tell them apart. */
public enum Format {
    AUTO,
    TEXT,
    CSV,
    TSV,
    NPY,
    NPZ,
    IDX,
    FVECS,
    IVECS,
    BVECS,
    WORD2VEC,
    WORD2VEC_BINARY,
    GLOVE,
    PARQUET,
    XLSX;

    private static final int PROBE = 1 << 12;

    /** The first bytes of files that people may try, and what to tell them. */
    private static final Map<String, String> FOREIGN = Map.ofEntries(
            Map.entry("\u0089HDF", "an HDF5 file; save the array as NPY"),
            Map.entry("\u00D0\u00CF\u0011\u00E0", "an old or encrypted Excel file; save it as xlsx or CSV"),
            Map.entry("%%MatrixMarket", "a Matrix Market file; save the dense array as NPY"),
            Map.entry("ARROW1", "an Arrow or Feather file; save it as Parquet"),
            Map.entry("MATLAB 5", "a MATLAB file; save the array as CSV"),
            Map.entry("\u0080\u0002", "a pickle, which is never loaded; save the array with numpy.save"),
            Map.entry("\u0080\u0003", "a pickle, which is never loaded; save the array with numpy.save"),
            Map.entry("\u0080\u0004", "a pickle, which is never loaded; save the array with numpy.save"),
            Map.entry("\u0080\u0005", "a pickle, which is never loaded; save the array with numpy.save"),
            Map.entry("\u001F\u008B", "cut off, or compressed twice; unpack it first"),
            Map.entry("(\u00B5/\u00FD", "compressed with zstd; pipe it through zstdcat"),
            Map.entry("\u00FD7zXZ", "compressed with xz; pipe it through xzcat"),
            Map.entry("BZh91AY", "compressed with bzip2; pipe it through bzcat"),
            Map.entry("{\"", "JSON; save it as CSV or Parquet"),
            Map.entry("[{", "JSON; save it as CSV or Parquet"),
            Map.entry("[[", "JSON; save it as CSV or Parquet"));

    /** Returns the name by which users choose it. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Part read(Input input, String name, Job job) throws IOException {
        return switch (this) {
            case AUTO -> detect(input.peek(PROBE), name).read(input, name, job);
            case TEXT -> Text.read(input, job);
            case CSV -> Text.delimited(input, '\0', job);
            case TSV -> Text.delimited(input, '\t', job);
            case NPY -> Npy.read(input, job);
            case NPZ, XLSX -> readArchive(input.file(), job);
            case PARQUET -> Parquet.read(input, job);
            case IDX -> Idx.read(input, job);
            case FVECS -> Vecs.read(input, Dtype.F32, job);
            case IVECS -> Vecs.read(input, Dtype.I32, job);
            case BVECS -> Vecs.read(input, Dtype.U8, job);
            case WORD2VEC ->
                isBinaryWord2vec(input.peek(PROBE)) ? Word2vec.read(input, job) : Text.words(input, true, job);
            case WORD2VEC_BINARY -> Word2vec.read(input, job);
            case GLOVE -> Text.words(input, false, job);
        };
    }

    /** NPZ and xlsx are both zip archives, and only their tables of contents tell them apart. */
    private static Part readArchive(Path file, Job job) throws IOException {
        boolean workbook;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.getEntry("META-INF/manifest.xml") != null || zip.getEntry("xl/workbook.bin") != null) {
                throw new InputException("it is an OpenDocument file or a binary workbook; save it as xlsx or CSV");
            }
            workbook = zip.getEntry("[Content_Types].xml") != null;
        }
        return workbook ? Xlsx.read(file, job) : Npz.read(file, job);
    }

    /** The content decides, since names mislead. Only the formats without a signature go by their extension. */
    private static Format detect(byte[] head, String name) {
        String start = new String(head, ISO_8859_1);
        String file = name.toLowerCase(Locale.ROOT);
        if (start.startsWith("\u0093NUMPY")) {
            return NPY;
        }
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            return NPZ;
        }
        // A text may begin with PAR1 too, as the name of a parameter.
        if ((start.startsWith("PAR1") || start.startsWith("PARE"))
                && (hasControls(start) || PARQUET.isExtensionOf(file))) {
            return PARQUET;
        }
        for (Format format : List.of(FVECS, IVECS, BVECS)) {
            if (format.isExtensionOf(file)) {
                return format;
            }
        }
        if (Idx.recognises(head)) {
            return IDX;
        }
        if (isBinaryWord2vec(head)) {
            return WORD2VEC_BINARY;
        }
        FOREIGN.forEach((signature, what) -> {
            if (start.startsWith(signature)) {
                throw new InputException("it is " + what);
            }
        });
        return NPY.isExtensionOf(file) ? NPY : TEXT;
    }

    private static boolean hasControls(String text) {
        return text.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\r' && c != '\t');
    }

    private boolean isExtensionOf(String file) {
        return file.endsWith("." + id()) || file.endsWith("." + id() + ".gz");
    }

    /** After the counts and the first word, the text form has only what numbers are written with. */
    private static boolean isBinaryWord2vec(byte[] head) {
        String start = new String(head, ISO_8859_1);
        int lineEnd = start.indexOf('\n');
        Counts counts = lineEnd < 0 ? null : Counts.parse(start.substring(0, lineEnd));
        int blank = start.indexOf(' ', lineEnd);
        if (counts == null || blank < 0 || start.charAt(lineEnd - 1) == '\r') {
            return false;
        }
        String vector = start.substring(
                blank + 1, (int) Math.min(start.length(), blank + 1 + counts.dimension() * Float.BYTES));
        return hasControls(start)
                || vector.lines().limit(1).anyMatch(line -> line.chars().anyMatch(c -> c > '~'));
    }
}
