package io.kdemode.io.internal.binary;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.store.Dtype;
import io.kdemode.io.internal.store.Matrix;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Part;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The format of MNIST: two zero bytes, a type, the number of axes, their lengths, and big-endian numbers. */
public final class Idx {
    private static final Map<Integer, Dtype> TYPES =
            Map.of(0x08, Dtype.U8, 0x09, Dtype.I8, 0x0B, Dtype.I16, 0x0C, Dtype.I32, 0x0D, Dtype.F32, 0x0E, Dtype.F64);

    private Idx() {}

    /** Tells whether a file that begins so is of this format. */
    public static boolean recognises(byte[] head) {
        return head.length >= 4 && head[0] == 0 && head[1] == 0 && TYPES.containsKey((int) head[2]) && head[3] > 0;
    }

    /** Reads a file. */
    public static Part read(Input input, Job job) throws IOException {
        byte[] magic = input.header(4).array();
        Dtype type = TYPES.get((int) magic[2]);
        if (type == null || !recognises(magic)) {
            throw new InputException("it is not an IDX file");
        }
        ByteBuffer header = input.header(magic[3] * Integer.BYTES);
        List<Long> lengths = new ArrayList<>();
        while (header.hasRemaining()) {
            lengths.add(Integer.toUnsignedLong(header.getInt()));
        }
        Shape shape = Shape.of(lengths);
        Input.Body body = shape.body(input, 4L + header.limit(), type, job.store());
        Matrix.Block block = new Matrix.Block(body.start(), type, ByteOrder.BIG_ENDIAN, 0);
        return Rows.select(new Matrix(body.bytes(), block, shape.rows(), shape.columns()), type, shape.axes(), job);
    }
}
