package io.kdemode.io.internal.parquet;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.kdemode.api.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Decompresses Parquet pages. */
final class PageDecompressor {
    /** Snappy's writers refer no farther back than this. */
    private static final int SNAPPY_WINDOW = 1 << 16;

    private static final int INITIAL_SIZE = 2 << 20;

    private PageDecompressor() {}

    /** Decompresses the rest of a buffer. The output grows as data arrives, so a false size allocates little. */
    static ByteBuffer unpack(CompressionCodec codec, ByteBuffer packed, int claimed) {
        if (codec == CompressionCodec.UNCOMPRESSED || (claimed == 0 && !packed.hasRemaining())) {
            return ParquetBytes.cut(packed, packed.remaining());
        }
        ParquetDamage.unless(claimed >= 0, "a page has a negative size");
        InputStream source =
                new ByteArrayInputStream(packed.array(), packed.arrayOffset() + packed.position(), packed.remaining());
        try (InputStream in = open(codec, source, claimed)) {
            byte[] bytes = new byte[Math.min(claimed, INITIAL_SIZE)];
            int size = in.readNBytes(bytes, 0, bytes.length);
            while (size == bytes.length && size < claimed) {
                bytes = Arrays.copyOf(bytes, (int) Math.min(claimed, 4L * size));
                size += in.readNBytes(bytes, size, bytes.length - size);
            }
            ParquetDamage.unless(size == claimed && in.read() < 0, "a page is not of the size that it claims");
            return ParquetBytes.wrap(bytes);
        } catch (IOException e) {
            throw ParquetDamage.of("a page cannot be unpacked", e);
        }
    }

    private static InputStream open(CompressionCodec codec, InputStream packed, int size) throws IOException {
        return switch (codec) {
            case SNAPPY -> new SnappyCompressorInputStream(packed, Math.min(size, SNAPPY_WINDOW - 1) + 1);
            case GZIP -> new GZIPInputStream(packed, 1 << 13);
            case LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
            case ZSTD -> Zstd.open(packed);
            default ->
                throw new InputException(
                        "it is compressed with " + codec + "; save it with snappy, zstd, gzip or lz4_raw instead");
        };
    }

    /** A class of its own, so that other files do not load the native library. */
    private static final class Zstd {
        static InputStream open(InputStream packed) throws IOException {
            try {
                return new ZstdInputStreamNoFinalizer(packed);
            } catch (LinkageError e) {
                throw new InputException(
                        "it is compressed with zstd, whose native library cannot be loaded here; name a folder that may"
                                + " hold programs with JAVA_OPTS=-Djava.io.tmpdir=DIR, or save the file with snappy",
                        e);
            }
        }
    }
}
