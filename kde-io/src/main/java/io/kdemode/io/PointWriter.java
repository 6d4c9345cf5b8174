package io.kdemode.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kdemode.api.PointSet;
import io.kdemode.io.internal.table.MessageText;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the coordinates of points so that {@link PointReader} gives back the same numbers. Weights and labels are not
 * written. The stream is flushed and left open.
 *
 * @since 0.1.0
 */
public final class PointWriter {
    private static final int NPY_PREFIX = 10;
    private static final int NPY_ALIGNMENT = 64;

    private PointWriter() {}

    /** Writes comma-separated rows below a header x1, x2 and so on. */
    public static void csv(PointSet points, OutputStream stream) throws IOException {
        OutputStream out = new BufferedOutputStream(stream);
        double[] row = new double[points.dimension()];
        writeLine(IntStream.rangeClosed(1, row.length).mapToObj(k -> "x" + k), out);
        for (int i = 0; i < points.size(); i++) {
            points.read(i, i + 1, row);
            writeLine(Arrays.stream(row).mapToObj(MessageText::number), out);
        }
        out.flush();
    }

    private static void writeLine(Stream<String> cells, OutputStream out) throws IOException {
        out.write(cells.collect(Collectors.joining(",", "", "\n")).getBytes(US_ASCII));
    }

    /** Writes an NPY array of shape (n, d): float32 if the points are single precision, and float64 otherwise. */
    public static void npy(PointSet points, OutputStream stream) throws IOException {
        OutputStream out = new BufferedOutputStream(stream);
        int width = points.isSinglePrecision() ? Float.BYTES : Double.BYTES;
        String header = "{'descr': '<f" + width + "', 'fortran_order': False, 'shape': (" + points.size() + ", "
                + points.dimension() + "), }";
        header += " ".repeat(Math.floorMod(-(NPY_PREFIX + header.length() + 1), NPY_ALIGNMENT)) + "\n";
        out.write(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length(), 0});
        out.write(header.getBytes(US_ASCII));
        double[] row = new double[points.dimension()];
        ByteBuffer bytes = ByteBuffer.allocate(row.length * width).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < points.size(); i++) {
            points.read(i, i + 1, row);
            bytes.clear();
            for (double value : row) {
                if (width == Float.BYTES) {
                    bytes.putFloat((float) value);
                } else {
                    bytes.putDouble(value);
                }
            }
            out.write(bytes.array());
        }
        out.flush();
    }
}
