package io.kdemode.io.internal.parquet;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.Compression;
import io.kdemode.io.internal.source.InputLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Decompresses Parquet pages. */
final class PageDecompressor {

    private PageDecompressor() {}

    /** Decompresses the rest of a buffer.  */
    static ByteBuffer unpack(CompressionCodec codec, ByteBuffer packed, int claimed) {
        if (codec == CompressionCodec.UNCOMPRESSED || (claimed == 0 && !packed.hasRemaining())) {
            return ParquetBytes.cut(packed, packed.remaining());
        }
        ParquetDamage.unless(claimed >= 0, "a page has a negative size");
        if (codec == CompressionCodec.SNAPPY) {
            return ParquetBytes.wrap(SnappyDecoder.decode(packed, claimed));
        }
        InputStream source =
                new ByteArrayInputStream(packed.array(), packed.arrayOffset() + packed.position(), packed.remaining());
        try (InputStream in = open(codec, source)) {
            byte[] bytes = InputLimits.readUpTo(in, claimed, "a page");
            ParquetDamage.unless(bytes.length == claimed && in.read() < 0, "a page is not of the size that it claims");
            return ParquetBytes.wrap(bytes);
        } catch (IOException e) {
            throw ParquetDamage.of("a page cannot be unpacked", e);
        }
    }

    private static InputStream open(CompressionCodec codec, InputStream packed) throws IOException {
        return switch (codec) {
            case GZIP -> new GZIPInputStream(packed, 1 << 13);
            case LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
            case ZSTD -> Compression.ZSTD.open(packed);
            default ->
                throw new InputException(
                        "it is compressed with " + codec + "; save it with snappy, zstd, gzip or lz4_raw instead");
        };
    }
}
