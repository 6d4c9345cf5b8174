package io.kdemode.io.internal.array;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.ReadJob;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The format of MNIST: two zero bytes, a type, the number of axes, their lengths, and big-endian numbers. */
public final class IdxReader {
    private static final Map<Integer, NumberType> TYPES = Map.of(
            0x08,
            NumberType.U8,
            0x09,
            NumberType.I8,
            0x0B,
            NumberType.I16,
            0x0C,
            NumberType.I32,
            0x0D,
            NumberType.F32,
            0x0E,
            NumberType.F64);

    private IdxReader() {}

    /** Tells whether these are the first bytes of an IDX file. */
    public static boolean recognises(byte[] head) {
        return head.length >= 4 && head[0] == 0 && head[1] == 0 && TYPES.containsKey((int) head[2]) && head[3] > 0;
    }

    /** Reads a file. */
    public static FileRows read(InputSource input, ReadJob job) throws IOException {
        byte[] magic = input.header(4).array();
        NumberType type = TYPES.get((int) magic[2]);
        if (type == null || !recognises(magic)) {
            throw new InputException("it is not an IDX file");
        }
        ByteBuffer header = input.header(magic[3] * Integer.BYTES);
        List<Long> lengths = new ArrayList<>();
        while (header.hasRemaining()) {
            lengths.add(Integer.toUnsignedLong(header.getInt()));
        }
        ArrayShape shape = ArrayShape.of(lengths);
        InputSource.Body body = shape.body(input, 4L + header.limit(), type, job.store());
        return shape.select(body, type, ByteOrder.BIG_ENDIAN, job);
    }
}
