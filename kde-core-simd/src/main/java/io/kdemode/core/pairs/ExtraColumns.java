package io.kdemode.core.pairs;

import io.kdemode.api.PointSet;
import io.kdemode.api.RowSum;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.tile.Float32Panels;

/**
 * The {@link RowSum#extraColumns} of one sum, in float32, and lower bounds on their squared distances.
 *
 * <p>Entries are clamped to ±16 and columns after the 64th are ignored, which lengthens no distance. The squared distance
 * of rows a and b is the inner product of (a, ‖a‖², 1) and (−2b, 1, ‖b‖²). With u = 2⁻²⁴, rounding the entries changes it by at
 * most 5u(‖a‖² + ‖b‖²), and its 66 float32 terms by at most 133u(‖a‖² + ‖b‖²). {@link #SHRINK} on both norms covers that.
 *
 * @param values the rows, each in the first of those forms
 * @param width the length of that form
 */
record ExtraColumns(float[] values, int width) {
    private static final int MAX_COLUMNS = 64;
    private static final double LIMIT = 16;
    private static final double SHRINK = 1 - 1e-5;

    static ExtraColumns of(PointSet columns) {
        int used = Math.min(MAX_COLUMNS, columns.dimension());
        int width = used + 2;
        float[] values = new float[Math.multiplyExact(columns.size(), width)];
        double[] row = new double[columns.dimension()];
        for (int i = 0; i < columns.size(); i++) {
            columns.read(i, i + 1, row);
            double square = 0;
            for (int k = 0; k < used; k++) {
                if (!Double.isFinite(row[k])) {
                    throw new IllegalArgumentException(
                            "extra column " + (k + 1) + " of row " + (i + 1) + " is " + row[k]);
                }
                double entry = Math.abs(row[k]) < LIMIT ? row[k] : Math.copySign(LIMIT, row[k]);
                values[i * width + k] = (float) entry;
                square += entry * entry;
            }
            values[i * width + used] = (float) (SHRINK * square);
            values[i * width + used + 1] = 1;
        }
        return new ExtraColumns(values, width);
    }

    /** Prepares for the strip that ends before row {@code end}. */
    Strip strip(PairDistanceBounds pairs, int end) {
        return new Strip(pairs, end);
    }

    /** The columns of one strip, and of its current tile. */
    final class Strip {
        private final PairDistanceBounds pairs;
        private final Float32Panels panels;
        private final float[] tile;
        private int tileStart = -1;

        private Strip(PairDistanceBounds pairs, int end) {
            this.pairs = pairs;
            panels = new Float32Panels(end - pairs.first, width);
            float[] point = new float[width];
            for (int i = pairs.first; i < end; i++) {
                for (int k = 0; k < width - 2; k++) {
                    point[k] = -2 * values[i * width + k];
                }
                point[width - 2] = 1;
                point[width - 1] = values[i * width + width - 2];
                panels.put(i - pairs.first, point);
            }
            tile = new float[TileOps.padded(pairs.capacity) * width + TileOps.padded(1)];
        }

        /** Writes t plus the squared distances between the tile and panel {@code p}. */
        void add(TileOps ops, int p, float[] t, float[] out) {
            if (tileStart != pairs.from) {
                tileStart = pairs.from;
                System.arraycopy(values, pairs.from * width, tile, 0, pairs.count * width);
            }
            ops.dots(tile, 0, pairs.count, width, panels.data[p], panels.used(p), out);
            int count = pairs.count * TileOps.PANEL;
            for (int i = 0; i < count; i++) {
                float rest = out[i] - PairDistanceBounds.TINY;
                out[i] = t[i] + 0.5f * (rest + Math.abs(rest));
            }
        }
    }
}
