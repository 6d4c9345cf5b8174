package io.kdemode.io.internal.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.array.IdxReader;
import io.kdemode.io.internal.hdf5.Hdf5Signature;
import io.kdemode.io.internal.source.Compression;
import io.kdemode.io.internal.table.ReadOptions;
import io.kdemode.io.internal.table.Word2vecHeader;
import io.kdemode.io.internal.text.LibsvmReader;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Detects a format by the content, since extensions are often wrong. The extension decides only where the content cannot. */
final class FormatDetector {
    private static final String PICKLE = "a pickle, which is never loaded; save the array with numpy.save";
    private static final int TAR_SIGNATURE_AT = 257;
    private static final int MAX_PHRASE = 256;

    /** The signatures of formats that are not read, each with the end of its error message. */
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "\u00D0\u00CF\u0011\u00E0",
            "an old or encrypted Excel file; save it as xlsx or CSV",
            "%%MatrixMarket",
            "a Matrix Market file; save the dense array as NPY",
            "FEA1\0",
            "a Feather file of version 1; save it as version 2, or as Parquet",
            "MATLAB 5",
            "a MATLAB file; save the array as CSV",
            "MATLAB 7",
            "a MATLAB file; save the array as CSV",
            "\u0004\"M\u0018",
            "compressed with lz4; pipe it through lz4cat",
            "\u0080\u0002",
            PICKLE,
            "\u0080\u0003",
            PICKLE,
            "\u0080\u0004",
            PICKLE,
            "\u0080\u0005",
            PICKLE);

    private FormatDetector() {}

    static boolean isZip(byte[] head) {
        return head.length >= 4
                && head[0] == 'P'
                && head[1] == 'K'
                && ((head[2] == 3 && head[3] == 4) || (head[2] == 5 && head[3] == 6));
    }

    static PointFileFormat detect(byte[] head, String name, ReadOptions options) {
        String start = new String(head, ISO_8859_1);
        String file = Compression.plainName(name);
        String extension = file.substring(file.lastIndexOf('.') + 1);
        PointFileFormat binary = detectBinary(head, start, extension);
        if (binary != null) {
            return binary;
        }
        refuseUnsupported(head, start);
        // Without its byte-order mark and zero bytes, the syntax of UTF-16 and UTF-32 reads as ASCII.
        String text = start.replace("\0", "");
        text = text.substring(
                        text.startsWith("\u00EF\u00BB\u00BF")
                                ? 3
                                : text.startsWith("\u00FF\u00FE") || text.startsWith("\u00FE\u00FF") ? 2 : 0)
                .stripLeading();
        if (isJson(text, extension)) {
            return extension.equals("jsonl") || extension.equals("ndjson")
                    ? PointFileFormat.JSONL
                    : PointFileFormat.JSON;
        }
        if (options.delimiter() == 0
                && text.indexOf(':') >= 0
                && LibsvmReader.recognises(text, extension.endsWith("svm"))) {
            return PointFileFormat.LIBSVM;
        }
        return extension.equals("npy") ? PointFileFormat.NPY : PointFileFormat.TEXT;
    }

    private static @Nullable PointFileFormat detectBinary(byte[] head, String start, String extension) {
        if (start.startsWith("\u0093NUMPY")) {
            return PointFileFormat.NPY;
        }
        // A text may begin with PAR1 too, as the name of a parameter.
        if ((start.startsWith("PAR1") || start.startsWith("PARE"))
                && (hasControls(start) || extension.equals("parquet"))) {
            return PointFileFormat.PARQUET;
        }
        for (PointFileFormat format : List.of(PointFileFormat.FVECS, PointFileFormat.IVECS, PointFileFormat.BVECS)) {
            if (extension.equals(format.id())) {
                return format;
            }
        }
        // MATLAB's files are HDF5 too, but hold their arrays transposed.
        if (Hdf5Signature.find(head) >= 0 && !start.startsWith("MATLAB")) {
            return PointFileFormat.HDF5;
        }
        // Before Arrow 0.15 a stream had no signature.
        if (start.startsWith("ARROW1\0")
                || (extension.startsWith("arrow") && start.startsWith("\0\0", 2))
                || start.startsWith("\u00FF\u00FF\u00FF\u00FF")) {
            return PointFileFormat.ARROW;
        }
        if (start.startsWith("\0\0\0\0{\"", 4) || extension.equals("safetensors")) {
            return PointFileFormat.SAFETENSORS;
        }
        if (IdxReader.recognises(head)) {
            return PointFileFormat.IDX;
        }
        return isBinaryWord2vec(head) ? PointFileFormat.WORD2VEC_BINARY : null;
    }

    private static void refuseUnsupported(byte[] head, String start) {
        for (Map.Entry<String, String> format : UNSUPPORTED.entrySet()) {
            if (start.startsWith(format.getKey())) {
                throw new InputException("it is " + format.getValue());
            }
        }
        if (start.startsWith("\u001F\u008B") || Compression.detect(head) != null) {
            throw new InputException("it is cut off, or compressed twice; unpack it first");
        }
        if (start.startsWith("ustar", TAR_SIGNATURE_AT) && hasControls(start)) {
            throw new InputException("it is a tar archive; unpack it first");
        }
    }

    /** A table may begin with a bracket too, as in "[Data]" or "[1, 2]; 3", so what follows it decides. */
    private static boolean isJson(String start, String extension) {
        String text = start;
        while (text.startsWith("//") || text.startsWith("#") || text.startsWith("```")) {
            text = text.substring(text.indexOf('\n') < 0 ? text.length() : text.indexOf('\n'))
                    .stripLeading();
        }
        if (!text.startsWith("[") && !text.startsWith("{")) {
            return false;
        }
        Pattern syntax = Pattern.compile(
                "\\{\\s*+[\"}]|\\[\\s*+[\\[{\\]]|\\[[ \t]*+[\r\n]|\\[\\s*+(-?\\d[-+\\d.eE]*+|null|NaN|\"[^\"]*+\")\\s*+,(?:[^\\]\"]++|\"[^\"]*+\"?)*+(\\][ \t]*+([\r\n]|\\z)|\\z)");
        return extension.contains("json") || syntax.matcher(text).lookingAt();
    }

    private static boolean hasControls(String text) {
        return text.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\r' && c != '\t');
    }

    /** Tells binary from text word2vec: in the text form, the first word is followed by more words or by printed numbers. */
    static boolean isBinaryWord2vec(byte[] head) {
        String start = new String(head, ISO_8859_1);
        int lineEnd = start.indexOf('\n');
        Word2vecHeader counts = lineEnd < 0 ? null : Word2vecHeader.parse(start.substring(0, lineEnd));
        int blank = start.indexOf(' ', lineEnd);
        if (counts == null || blank < 0 || start.charAt(lineEnd - 1) == '\r') {
            return false;
        }
        String vector = start.substring(
                blank + 1, (int) Math.min(start.length(), blank + 1 + counts.dimension() * Float.BYTES));
        boolean printed = Pattern.compile("[^\\n]* -?\\d+\\.\\d[-+\\deE]*\\s")
                .matcher(start)
                .region(blank, Math.min(start.length(), blank + MAX_PHRASE))
                .lookingAt();
        return hasControls(start)
                || (!printed
                        && vector.lines().limit(1).anyMatch(line -> line.chars().anyMatch(c -> c > '~')));
    }
}
