package io.kdemode.io.internal.binary;

import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.store.Bytes;
import io.kdemode.io.internal.store.Dtype;
import io.kdemode.io.internal.store.Matrix;
import io.kdemode.io.internal.store.MatrixBuilder;
import io.kdemode.io.internal.store.Store;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Part;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** NumPy's format for one array. */
public final class Npy {
    /** The numbers that are turned from columns into rows at a time. */
    private static final int STRIP = 1 << 20;

    private static final int PROBE = 4096;

    private Npy() {}

    /** Reads a file. */
    public static Part read(Input input, Job job) throws IOException {
        NpyHeader header = NpyHeader.read(input);
        Dtype type = header.type();
        List<Long> lengths = new ArrayList<>(header.shape());
        if (header.isComplex() && !lengths.isEmpty()) {
            lengths.add(2L);
            job.note("each complex number is two columns: its real and its imaginary part");
        }
        Shape shape = Shape.of(lengths);
        Input.Body body = shape.body(input, header.length(), type, job.store());
        if (type == Dtype.X87_16 && !isX87(body, header.order())) {
            type = Dtype.F128;
        }
        Matrix.Block block = new Matrix.Block(body.start(), type, header.order(), 0);
        Matrix matrix = header.fortran() && header.shape().size() > 1
                ? transpose(body.bytes(), block, shape, header.isComplex() ? 2 : 1, job.store())
                : new Matrix(body.bytes(), block, shape.rows(), shape.columns());
        return Rows.select(matrix, type, header.isComplex() ? List.of(shape.columns()) : shape.axes(), job);
    }

    /** NumPy gives one name to the long doubles of x86 and of ARM. Read as the former, the latter are 0 or absurd. */
    private static boolean isX87(Input.Body body, ByteOrder order) {
        int size = Dtype.X87_16.size();
        int plausible = 0;
        for (long at = 0; at < body.length() && Math.abs(plausible) < PROBE; at += size) {
            ByteBuffer number = body.bytes().view(body.start() + at, size).order(order);
            plausible += isPlausible(Dtype.X87_16.get(number, 0)) ? 1 : 0;
            plausible -= isPlausible(Dtype.F128.get(number, 0)) ? 1 : 0;
        }
        return plausible >= 0;
    }

    private static boolean isPlausible(double value) {
        return value != 0 && Double.isFinite(value);
    }

    /** Copies an array whose first axis varies fastest into rows, in the order of NumPy's reshape(n, -1). */
    private static Matrix transpose(Bytes bytes, Matrix.Block block, Shape shape, int parts, Store store) {
        int d = shape.columns();
        int width = block.type().size() * parts;
        List<Integer> axes = shape.axes().subList(0, shape.axes().size() - parts + 1);
        int[] places = IntStream.range(0, d / parts)
                .map(c -> rowMajor(c, axes, d / parts) * parts)
                .toArray();
        int step = Math.max(1, Math.min(shape.rows(), Math.min(STRIP / d, Bytes.MAX_VIEW / width)));
        double[] strip = new double[step * d];
        double[] column = new double[step * parts];
        MatrixBuilder builder = new MatrixBuilder(store, d);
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
