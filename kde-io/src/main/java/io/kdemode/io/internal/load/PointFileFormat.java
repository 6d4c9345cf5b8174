package io.kdemode.io.internal.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.array.BinaryWord2vecReader;
import io.kdemode.io.internal.array.IdxReader;
import io.kdemode.io.internal.array.NpyReader;
import io.kdemode.io.internal.array.NpzReader;
import io.kdemode.io.internal.array.VecsReader;
import io.kdemode.io.internal.parquet.ParquetReader;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.table.Word2vecHeader;
import io.kdemode.io.internal.text.TextFormats;
import io.kdemode.io.internal.xlsx.XlsxReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** The formats that can be read, and their detection. */
public enum PointFileFormat {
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
    private static final int MAX_PHRASE = 256;
    private static final Pattern TEXT_VECTOR = Pattern.compile("[^\\n]* -?\\d+\\.\\d[-+\\deE]*\\s");
    private static final String PICKLE = "a pickle, which is never loaded; save the array with numpy.save";

    /** The signatures of formats that are not read, each with the end of its error message. */
    private static final Map<String, String> UNSUPPORTED = Map.ofEntries(
            Map.entry("\u0089HDF", "an HDF5 file; save the array as NPY"),
            Map.entry("\u00D0\u00CF\u0011\u00E0", "an old or encrypted Excel file; save it as xlsx or CSV"),
            Map.entry("%%MatrixMarket", "a Matrix Market file; save the dense array as NPY"),
            Map.entry("ARROW1", "an Arrow or Feather file; save it as Parquet"),
            Map.entry("MATLAB 5", "a MATLAB file; save the array as CSV"),
            Map.entry("\u0080\u0002", PICKLE),
            Map.entry("\u0080\u0003", PICKLE),
            Map.entry("\u0080\u0004", PICKLE),
            Map.entry("\u0080\u0005", PICKLE),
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

    FileRows read(InputSource input, String name, ReadJob job) throws IOException {
        return switch (this) {
            case AUTO -> detect(input.peek(PROBE), name).read(input, name, job);
            case TEXT -> TextFormats.read(input, job);
            case CSV -> TextFormats.delimited(input, '\0', job);
            case TSV -> TextFormats.delimited(input, '\t', job);
            case NPY -> NpyReader.read(input, job);
            case NPZ, XLSX -> readArchive(input.file(), job);
            case PARQUET -> ParquetReader.read(input, job);
            case IDX -> IdxReader.read(input, job);
            case FVECS -> VecsReader.read(input, NumberType.F32, job);
            case IVECS -> VecsReader.read(input, NumberType.I32, job);
            case BVECS -> VecsReader.read(input, NumberType.U8, job);
            case WORD2VEC ->
                isBinaryWord2vec(input.peek(PROBE))
                        ? BinaryWord2vecReader.read(input, job)
                        : TextFormats.words(input, true, job);
            case WORD2VEC_BINARY -> BinaryWord2vecReader.read(input, job);
            case GLOVE -> TextFormats.words(input, false, job);
        };
    }

    /** NPZ and xlsx are both zip archives, and only their tables of contents tell them apart. */
    private static FileRows readArchive(Path file, ReadJob job) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.getEntry("META-INF/manifest.xml") != null || zip.getEntry("xl/workbook.bin") != null) {
                throw new InputException("it is an OpenDocument file or a binary workbook; save it as xlsx or CSV");
            }
            return zip.getEntry("[Content_Types].xml") != null ? XlsxReader.read(zip, job) : NpzReader.read(file, job);
        }
    }

    /** Goes by the content, since extensions are often wrong. Only formats without a signature go by the extension. */
    private static PointFileFormat detect(byte[] head, String name) {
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
        for (PointFileFormat format : List.of(FVECS, IVECS, BVECS)) {
            if (format.isExtensionOf(file)) {
                return format;
            }
        }
        if (IdxReader.recognises(head)) {
            return IDX;
        }
        if (isBinaryWord2vec(head)) {
            return WORD2VEC_BINARY;
        }
        UNSUPPORTED.forEach((signature, what) -> {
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

    /** Tells binary from text word2vec: in the text form only the rest of a phrase and printable ASCII follow the first word. */
    private static boolean isBinaryWord2vec(byte[] head) {
        String start = new String(head, ISO_8859_1);
        int lineEnd = start.indexOf('\n');
        Word2vecHeader counts = lineEnd < 0 ? null : Word2vecHeader.parse(start.substring(0, lineEnd));
        int blank = start.indexOf(' ', lineEnd);
        if (counts == null || blank < 0 || start.charAt(lineEnd - 1) == '\r') {
            return false;
        }
        String vector = start.substring(
                blank + 1, (int) Math.min(start.length(), blank + 1 + counts.dimension() * Float.BYTES));
        return hasControls(start)
                || (vector.lines().limit(1).anyMatch(line -> line.chars().anyMatch(c -> c > '~'))
                        && !TEXT_VECTOR
                                .matcher(start)
                                .region(blank, Math.min(start.length(), blank + MAX_PHRASE))
                                .lookingAt());
    }
}
