package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.core.simd.Ops;
import java.util.Arrays;

/** A few rows in a {@link Frame}, small enough to stay in cache while every panel of points meets them. */
final class Tile {
    final int d;
    final float[] data;
    final float[] norms;
    int count;

    private final Ops ops;
    private Frame frame;
    private double[] wide = {};

    Tile(Ops ops, Frame frame, int capacity) {
        this.ops = ops;
        this.frame = frame;
        this.d = frame.origin().length;
        this.data = new float[Ops.padded(capacity) * d + Ops.padded(1)];
        this.norms = new float[capacity];
    }

    /** Returns how many rows of this length a tile should hold. */
    static int capacity(int d) {
        return d <= 128 ? 96 : d <= 2048 ? 48 : 12;
    }

    /** Returns how many rows fit the first-level cache, which is best when there is little to do with each. */
    static int smallCapacity(int d) {
        return Math.max(4, Math.min(384, 6144 / d));
    }

    /** Uses another frame for the rows that are loaded from now on. */
    void moveTo(Frame other) {
        frame = other;
    }

    /** Reads rows, and moves them into the frame. */
    void load(PointSet rows, int from, int to) {
        count = to - from;
        float[] origin = frame.narrowOrigin();
        if (origin != null && rows.isSinglePrecision()) {
            rows.read(from, to, data);
            ops.centre(data, count, d, origin, (float) frame.scale(), norms);
            return;
        }
        if (wide.length == 0) {
            wide = new double[norms.length * d];
        }
        rows.read(from, to, wide);
        for (int row = 0; row < count; row++) {
            narrow(row * d);
        }
        ops.centre(data, count, d, new float[d], 1, norms);
    }

    private void narrow(int at) {
        double[] origin = frame.origin();
        double scale = frame.scale();
        for (int k = 0; k < d; k++) {
            data[at + k] = (float) ((wide[at + k] - origin[k]) * scale);
        }
    }

    /**
     * Loads rows and writes their weights, as multiples of {@code unit}. Rows of no weight are moved to the origin,
     * since nothing says that they are within the range of float32.
     */
    void load(PointSet rows, int from, int to, double unit, float[] weights) {
        load(rows, from, to);
        double factor = 1 / unit;
        for (int row = 0; row < count; row++) {
            double weight = rows.weight(from + row);
            weights[row] = (float) (weight * factor);
            if (weight == 0) {
                Arrays.fill(data, row * d, (row + 1) * d, 0);
                norms[row] = 0;
            }
        }
    }
}
