package io.kdemode.io.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.kdemode.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The compressions that a whole input may have. Each library is loaded only when a file needs it. */
public enum Compression {
    GZIP(".gz", "\u001F\u008B\b"),
    /** A zstd file may begin with a skippable frame, as those of pzstd do. */
    ZSTD(".zst", "(\u00B5/\u00FD", "P*M\u0018"),
    BZIP2(".bz2", "BZh"),
    XZ(".xz", "\u00FD7zXZ\0");

    /** How many bytes {@link #detect} needs. */
    static final int SIGNATURE = 10;

    private final String extension;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> signatures;

    Compression(String extension, String... signatures) {
        this.extension = extension;
        this.signatures = List.of(signatures);
    }

    /** Returns the compression of a file that begins with these bytes, or null. */
    public static @Nullable Compression detect(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, SIGNATURE), ISO_8859_1);
        for (Compression compression : values()) {
            for (String signature : compression.signatures) {
                // The letters BZh may begin a text, so the mark of the first block must follow.
                if (start.startsWith(signature) && (compression != BZIP2 || start.endsWith("1AY&SY"))) {
                    return compression;
                }
            }
        }
        return null;
    }

    /** Returns a file's name in lower case, without the extension of a compression. */
    public static String plainName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        for (Compression compression : values()) {
            if (lower.endsWith(compression.extension)) {
                return lower.substring(0, lower.length() - compression.extension.length());
            }
        }
        return lower;
    }

    /** Unpacks a stream, including any further members that were appended to it. */
    public InputStream open(InputStream packed) throws IOException {
        return this == ZSTD ? Zstd.open(packed) : this == XZ ? Xz.open(packed) : Commons.open(this, packed);
    }

    private static final class Commons {
        /** The JDK's gzip decoder is not used: it stops silently if a later member is damaged, or arrives late in a pipe. */
        static InputStream open(Compression compression, InputStream packed) throws IOException {
            return compression == BZIP2
                    ? new BZip2CompressorInputStream(packed, true)
                    : GzipCompressorInputStream.builder()
                            .setInputStream(packed)
                            .setDecompressConcatenated(true)
                            .get();
        }
    }

    private static final class Xz {
        /** A header says how large a dictionary to allocate, so the decoder gets a limit. */
        static InputStream open(InputStream packed) throws IOException {
            return new XZInputStream(packed, (int) Math.min(Integer.MAX_VALUE, InputLimits.heapRoom() >> 10));
        }
    }

    private static final class Zstd {
        static InputStream open(InputStream packed) throws IOException {
            try {
                return new ZstdInputStreamNoFinalizer(packed);
            } catch (LinkageError e) {
                throw new InputException(
                        "it is compressed with zstd, whose native library cannot be loaded here; name a folder that may"
                                + " hold programs with JAVA_OPTS=-Djava.io.tmpdir=DIR, or save the file with another compression",
                        e);
            }
        }
    }
}
