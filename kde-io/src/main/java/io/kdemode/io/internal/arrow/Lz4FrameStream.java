package io.kdemode.io.internal.arrow;

import io.kdemode.io.internal.source.InputSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.codec.digest.XXHash32;

/**
 * Unpacks one LZ4 frame, which is Feather's default compression. Of the libraries, lz4-java refuses the linked blocks that Arrow's C++
 * writer makes, and Commons Compress takes many times as long as the rest of the reading.
 */
final class Lz4FrameStream extends InputStream {
    private static final int MAGIC = 0x184D2204;
    private static final int HAS_BLOCK_CHECKSUMS = 0x10;
    private static final int HAS_CONTENT_SIZE = 0x08;
    private static final int HAS_CONTENT_CHECKSUM = 0x04;
    private static final int MIN_MATCH = 4;
    private static final int LONG_LENGTH = 15;

    /** How far back a match may refer, even into earlier blocks. */
    private static final int HISTORY = 1 << 16;

    private final InputSource.Body frame;
    private final int flags;
    private final XXHash32 checksum = new XXHash32();

    /** The history, and then the current block. */
    private final byte[] out;

    private long position;
    private int served;
    private int filled;
    private boolean ended;

    /** Opens a frame that claims to hold {@code size} bytes. */
    Lz4FrameStream(InputSource.Body frame, long size) throws IOException {
        this.frame = frame;
        require(take(Integer.BYTES).getInt() == MAGIC);
        flags = take(1).get();
        int maxBlock = 1 << (8 + 2 * (take(1).get() >> 4 & 7));
        out = new byte[(int) Math.min(size, HISTORY + maxBlock)];
        // The content size is known already, and the last byte of the header is its checksum.
        position += ((flags & HAS_CONTENT_SIZE) != 0 ? Long.BYTES : 0) + 1;
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("the LZ4 frame is malformed");
        }
    }

    private ByteBuffer take(int count) {
        position += count;
        return frame.read(position - count, count);
    }

    @Override
    public int read() throws IOException {
        return fill() ? out[served++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, filled - served);
        System.arraycopy(out, served, target, offset, count);
        served += count;
        return count;
    }

    private boolean fill() throws IOException {
        while (served == filled && !ended) {
            int header = take(Integer.BYTES).getInt();
            ended = header == 0;
            if (ended) {
                require((flags & HAS_CONTENT_CHECKSUM) == 0
                        || take(Integer.BYTES).getInt() == (int) checksum.getValue());
            } else {
                readBlock(take(header & Integer.MAX_VALUE).array(), header < 0);
            }
        }
        return served < filled;
    }

    private void readBlock(byte[] block, boolean uncompressed) throws IOException {
        if ((flags & HAS_BLOCK_CHECKSUMS) != 0) {
            XXHash32 hash = new XXHash32();
            hash.update(block, 0, block.length);
            require(take(Integer.BYTES).getInt() == (int) hash.getValue());
        }
        served = Math.min(filled, HISTORY);
        System.arraycopy(out, filled - served, out, 0, served);
        filled = served;
        ByteBuffer in = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
        if (uncompressed) {
            copyLiterals(in, block.length);
        }
        while (in.hasRemaining()) {
            int token = in.get() & 0xFF;
            copyLiterals(in, length(in, token >>> 4));
            if (in.hasRemaining()) {
                int offset = in.getChar();
                copyMatch(offset, MIN_MATCH + length(in, token & LONG_LENGTH));
            }
        }
        if ((flags & HAS_CONTENT_CHECKSUM) != 0) {
            checksum.update(out, served, filled - served);
        }
    }

    /** A length of 15 goes on in further bytes, up to the first that is not 255. */
    private static long length(ByteBuffer in, int start) {
        long length = start;
        for (boolean more = start == LONG_LENGTH; more; ) {
            int next = in.get() & 0xFF;
            length += next;
            more = next == 0xFF;
        }
        return length;
    }

    private void copyLiterals(ByteBuffer in, long length) throws IOException {
        require(length <= out.length - filled);
        in.get(out, filled, (int) length);
        filled += (int) length;
    }

    private void copyMatch(int offset, long length) throws IOException {
        require(offset > 0 && offset <= filled && length <= out.length - filled);
        for (int end = filled + (int) length; filled < end; filled++) {
            out[filled] = out[filled - offset];
        }
    }
}
