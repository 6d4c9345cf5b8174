package io.kdemode.io.internal.hdf5;

import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import io.jhdf.ObjectHeader;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.Compression;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.table.MessageText;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.zip.InflaterInputStream;

/** Undoes the filters that a chunk was written through. No filter may give more bytes than a chunk has. */
final class Hdf5Filters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32_000;
    private static final int ZSTD = 32_015;
    private static final int FLETCHER_MODULUS = 65_535;

    /** LZF writes at most 264 bytes for 3. */
    private static final int MAX_LZF_RATIO = 88;

    private final List<FilterInfo> filters;
    private final int chunkBytes;

    Hdf5Filters(ObjectHeader header, int chunkBytes) {
        filters = header.getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(message -> message.getFilters().stream())
                .toList();
        this.chunkBytes = chunkBytes;
    }

    /** Returns a chunk's content. A writer may skip a filter for one chunk, as when compression gains nothing. */
    byte[] decode(byte[] stored, BitSet skipped) {
        byte[] bytes = stored;
        try {
            for (int i = filters.size() - 1; i >= 0; i--) {
                bytes = skipped.get(i) ? bytes : undo(filters.get(i), bytes, i);
            }
        } catch (IOException e) {
            throw new InputException("the HDF5 file is damaged: a chunk cannot be unpacked", e);
        }
        if (bytes.length != chunkBytes) {
            throw Hdf5Reader.damaged("a chunk is not of the size that it claims");
        }
        return bytes;
    }

    private byte[] undo(FilterInfo filter, byte[] bytes, int position) throws IOException {
        int size = chunkBytes
                + Integer.BYTES
                        * (int) filters.stream()
                                .limit(position)
                                .filter(earlier -> earlier.getId() == FLETCHER32)
                                .count();
        return switch (filter.getId()) {
            case DEFLATE -> unpack(new InflaterInputStream(new ByteArrayInputStream(bytes)), size);
            case ZSTD -> unpack(Compression.ZSTD.open(new ByteArrayInputStream(bytes)), size);
            case LZF -> unpackLzf(bytes, size);
            case SHUFFLE -> {
                Objects.checkIndex(filter.getData()[0] - 1, chunkBytes);
                yield new ByteShuffleFilter().decode(bytes, filter.getData());
            }
            case FLETCHER32 -> verify(bytes);
            default ->
                throw new InputException("it is packed with the HDF5 filter " + filter.getId() + " ("
                        + MessageText.brief(filter.getName()) + "); save it with gzip, lzf or zstd instead");
        };
    }

    /** Asks for one byte too many, so that the stream's checksum is reached and a longer chunk shows. */
    private static byte[] unpack(InputStream stream, int size) throws IOException {
        try (stream) {
            return InputLimits.readUpTo(stream, size + 1L, "a chunk");
        }
    }

    private static byte[] unpackLzf(byte[] bytes, int size) throws IOException {
        if (size > (long) MAX_LZF_RATIO * bytes.length) {
            throw new EOFException();
        }
        byte[] content = new byte[size];
        new VanillaChunkDecoder().decodeChunk(bytes, 0, content, 0, size);
        return content;
    }

    /** The checksum is Fletcher's over big-endian 16-bit words, and follows the data in little-endian order. */
    private static byte[] verify(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            sum = (sum + ((bytes[i] & 0xFF) << Byte.SIZE | (i + 1 < length ? bytes[i + 1] & 0xFF : 0)))
                    % FLETCHER_MODULUS;
            sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
        }
        ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (stored.getChar(length) % FLETCHER_MODULUS != sum
                || stored.getChar(length + 2) % FLETCHER_MODULUS != sumOfSums) {
            throw Hdf5Reader.damaged("a chunk's checksum is wrong");
        }
        return Arrays.copyOf(bytes, length);
    }
}
