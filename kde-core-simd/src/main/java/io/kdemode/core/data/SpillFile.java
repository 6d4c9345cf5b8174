package io.kdemode.core.data;

import io.kdemode.api.PointSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A temporary file for derived rows that the heap cannot hold. It leaves nothing behind, even if the JVM is killed. */
final class SpillFile implements AutoCloseable {
    private static final int CHUNK_BYTES = 1 << 20;

    private final FileChannel file;
    private final AtomicLong end = new AtomicLong();

    SpillFile() {
        try {
            file = FileChannel.open(
                    Files.createTempFile("kdemode-", ".rows"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Appends rows to the file, and returns a memory-mapped view of them. Thread-safe. */
    PointSet store(PointSet rows) {
        int d = rows.dimension();
        boolean single = rows.isSinglePrecision();
        int rowBytes = d * (single ? Float.BYTES : Double.BYTES);
        int perPart = Integer.MAX_VALUE / rowBytes;
        if (rows.size() > perPart) {
            return PointSet.concat(List.of(store(rows.slice(0, perPart)), store(rows.slice(perPart, rows.size()))));
        }
        long length = (long) rows.size() * rowBytes;
        long start = end.getAndAdd(length);
        int step = Math.max(1, Math.min(rows.size(), CHUNK_BYTES / rowBytes));
        ByteBuffer bytes = ByteBuffer.allocate(step * rowBytes).order(ByteOrder.nativeOrder());
        float[] floats = new float[single ? step * d : 0];
        double[] doubles = new double[single ? 0 : step * d];
        try {
            // Write through the channel: with a memory mapping, a full disk would crash the JVM.
            for (int from = 0; from < rows.size(); from += step) {
                int to = Math.min(rows.size(), from + step);
                bytes.clear();
                if (single) {
                    rows.read(from, to, floats);
                    bytes.asFloatBuffer().put(floats);
                } else {
                    rows.read(from, to, doubles);
                    bytes.asDoubleBuffer().put(doubles);
                }
                bytes.limit((to - from) * rowBytes);
                while (bytes.hasRemaining()) {
                    file.write(bytes, start + (long) from * rowBytes + bytes.position());
                }
            }
            ByteBuffer mapped = file.map(FileChannel.MapMode.READ_ONLY, start, length);
            return new Mapped(mapped.order(ByteOrder.nativeOrder()), rows.size(), d, single);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private static UncheckedIOException failed(IOException cause) {
        return new UncheckedIOException(
                "cannot use a temporary file in " + System.getProperty("java.io.tmpdir") + " (" + cause.getMessage()
                        + "); free some space, set -Djava.io.tmpdir or raise -Xmx",
                cause);
    }

    private record Mapped(ByteBuffer bytes, int size, int dimension, boolean isSinglePrecision) implements PointSet {
        @Override
        public void read(int from, int to, double[] target) {
            int length = (to - from) * dimension;
            if (isSinglePrecision) {
                FloatBuffer floats = bytes.asFloatBuffer();
                for (int i = 0; i < length; i++) {
                    target[i] = floats.get(from * dimension + i);
                }
            } else {
                bytes.asDoubleBuffer().get(from * dimension, target, 0, length);
            }
        }

        @Override
        public void read(int from, int to, float[] target) {
            if (isSinglePrecision) {
                bytes.asFloatBuffer().get(from * dimension, target, 0, (to - from) * dimension);
            } else {
                PointSet.super.read(from, to, target);
            }
        }
    }
}
