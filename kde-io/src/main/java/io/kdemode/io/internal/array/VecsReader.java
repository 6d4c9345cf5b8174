package io.kdemode.io.internal.array;

import io.kdemode.api.InputException;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.store.StoredMatrix;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.ReadJob;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** The formats fvecs, ivecs and bvecs, in which every row starts with its length. All is little-endian. */
public final class VecsReader {
    private VecsReader() {}

    /** Reads a file with numbers of the given type. */
    public static FileRows read(InputSource input, NumberType type, ReadJob job) throws IOException {
        byte[] head = input.peek(Integer.BYTES);
        int d = head.length < Integer.BYTES
                ? 0
                : ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (d <= 0) {
            throw new InputException(
                    "it does not begin with the length of a row, so it is not an fvecs, ivecs or bvecs file");
        }
        int stride = Integer.BYTES + InputLimits.columns(d) * type.size();
        // A stream's length is unknown, so it gets the full memory budget. No number here is larger than a float32.
        job.store().expect(input.size() > 0 ? input.size() / type.size() : InputLimits.UNPACKED);
        InputSource.Body body = input.rest(0, Long.MAX_VALUE);
        int rows = InputLimits.rows(body.length() / stride);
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
        StoredMatrix.Block block = new StoredMatrix.Block(Integer.BYTES, type, ByteOrder.LITTLE_ENDIAN, Integer.BYTES);
        return ArrayRows.select(new StoredMatrix(body.bytes(), block, rows, d), type, List.of(d), job);
    }
}
