package io.kdemode.io.internal.array;

import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.ByteStorage;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.store.OffHeapStore;
import io.kdemode.io.internal.store.StoredMatrix;
import io.kdemode.io.internal.store.StoredMatrixBuilder;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.ReadJob;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** NumPy's format for one array. */
public final class NpyReader {
    /** How many numbers of a Fortran-order array are transposed at a time. */
    private static final int STRIP = 1 << 20;

    private static final int PROBE = 4096;

    private NpyReader() {}

    /** Reads a file. */
    public static FileRows read(InputSource input, ReadJob job) throws IOException {
        NpyHeader header = NpyHeader.read(input);
        NumberType type = header.type();
        List<Long> lengths = new ArrayList<>(header.shape());
        if (header.isComplex() && !lengths.isEmpty()) {
            lengths.add(2L);
            job.note("each complex number is two columns: its real and its imaginary part");
        }
        ArrayShape shape = ArrayShape.of(lengths);
        InputSource.Body body = shape.body(input, header.length(), type, job.store());
        if (type == NumberType.X87_16 && !isX87(body, header.order())) {
            type = NumberType.F128;
        }
        StoredMatrix.Block block = new StoredMatrix.Block(body.start(), type, header.order(), 0);
        StoredMatrix matrix = header.fortran() && header.shape().size() > 1
                ? transpose(body.bytes(), block, shape, header.isComplex() ? 2 : 1, job.store())
                : new StoredMatrix(body.bytes(), block, shape.rows(), shape.columns());
        return ArrayRows.select(matrix, type, header.isComplex() ? List.of(shape.columns()) : shape.axes(), job);
    }

    /** NumPy has one dtype for the long doubles of x86 and of ARM. The wrong reading gives mostly zeros and NaNs. */
    private static boolean isX87(InputSource.Body body, ByteOrder order) {
        int size = NumberType.X87_16.size();
        int plausible = 0;
        for (long at = 0; at < body.length() && Math.abs(plausible) < PROBE; at += size) {
            ByteBuffer number = body.bytes().view(body.start() + at, size).order(order);
            plausible += isPlausible(NumberType.X87_16.get(number, 0)) ? 1 : 0;
            plausible -= isPlausible(NumberType.F128.get(number, 0)) ? 1 : 0;
        }
        return plausible >= 0;
    }

    private static boolean isPlausible(double value) {
        return value != 0 && Double.isFinite(value);
    }

    /** Copies an array whose first axis varies fastest into rows, in the order of NumPy's reshape(n, -1). */
    private static StoredMatrix transpose(
            ByteStorage bytes, StoredMatrix.Block block, ArrayShape shape, int parts, OffHeapStore store) {
        int d = shape.columns();
        int width = block.type().size() * parts;
        List<Integer> axes = shape.axes().subList(0, shape.axes().size() - parts + 1);
        int[] places = IntStream.range(0, d / parts)
                .map(c -> rowMajor(c, axes, d / parts) * parts)
                .toArray();
        int step = Math.max(1, Math.min(shape.rows(), Math.min(STRIP / d, ByteStorage.MAX_VIEW / width)));
        double[] strip = new double[step * d];
        double[] column = new double[step * parts];
        StoredMatrixBuilder builder = new StoredMatrixBuilder(store, d);
        store.expect(-(long) shape.rows() * d);
        for (int from = 0; from < shape.rows(); ) {
            Interrupts.check();
            int rows = Math.min(step, shape.rows() - from);
            for (int c = 0; c < places.length; c++) {
                long position = block.start() + ((long) c * shape.rows() + from) * width;
                block.type().decode(bytes.view(position, rows * width).order(block.order()), column, 0, rows * parts);
                for (int part = 0; part < parts; part++) {
                    for (int i = 0; i < rows; i++) {
                        strip[i * d + places[c] + part] = column[i * parts + part];
                    }
                }
            }
            for (int i = 0; i < rows; i++) {
                builder.add(strip, i * d);
            }
            from += rows;
        }
        return builder.finish();
    }

    private static int rowMajor(int columnMajor, List<Integer> axes, int count) {
        int rest = columnMajor;
        int stride = count;
        int index = 0;
        for (int length : axes) {
            stride /= length;
            index += rest % length * stride;
            rest /= length;
        }
        return index;
    }
}
