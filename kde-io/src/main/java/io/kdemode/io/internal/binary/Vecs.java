package io.kdemode.io.internal.binary;

import io.kdemode.api.InputException;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.store.Dtype;
import io.kdemode.io.internal.store.Matrix;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Limits;
import io.kdemode.io.internal.table.Part;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** The formats fvecs, ivecs and bvecs, in which every row starts with its length. All is little-endian. */
public final class Vecs {
    private Vecs() {}

    /** Reads a file whose numbers are of a type. */
    public static Part read(Input input, Dtype type, Job job) throws IOException {
        byte[] head = input.peek(Integer.BYTES);
        int d = head.length < Integer.BYTES
                ? 0
                : ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (d <= 0) {
            throw new InputException(
                    "it does not begin with the length of a row, so it is not an fvecs, ivecs or bvecs file");
        }
        int stride = Integer.BYTES + Limits.columns(d) * type.size();
        // The count of numbers is not known for a stream, but none takes more than its float32.
        job.store().expect(input.size() > 0 ? input.size() / type.size() : Limits.UNPACKED);
        Input.Body body = input.rest(0, Long.MAX_VALUE);
        int rows = Limits.rows(body.length() / stride);
        for (int i = 0; i < rows; i++) {
            Interrupts.check();
            int length = body.bytes()
                    .view((long) i * stride, Integer.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getInt();
            if (length != d) {
                throw new InputException("row " + (i + 1L) + " has " + length + " columns, but row 1 has " + d);
            }
        }
        if (body.length() % stride != 0) {
            throw new InputException(
                    "the file is cut off within row " + (rows + 1L) + ", or its rows differ in length");
        }
        Matrix.Block block = new Matrix.Block(Integer.BYTES, type, ByteOrder.LITTLE_ENDIAN, Integer.BYTES);
        return Rows.select(new Matrix(body.bytes(), block, rows, d), type, List.of(d), job);
    }
}
