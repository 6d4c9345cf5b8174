package io.kdemode.core.pairs;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.statistics.ColumnStatisticsPass;
import io.kdemode.core.tile.Float32Coordinates;
import io.kdemode.core.tile.Float32Panels;
import io.kdemode.core.tile.Float32Tile;
import java.util.Arrays;

/**
 * Lower bounds on the squared distances from a strip of rows to itself and to all later rows, computed a tile at a
 * time.
 *
 * <p>Let a and b be two rows in {@link Float32Coordinates}, and u = 2⁻²⁴. Rounding them changes ‖a − b‖² by at most
 * 4u(‖a‖² + ‖b‖²), and the float32 value of ‖a‖² + ‖b‖² − 2a·b errs by at most about (2d + 4)u(‖a‖² + ‖b‖²), by the
 * usual bound for inner products. Shrinking both norms by more than these together gives a lower bound. Where that
 * error is large relative to the distance, the pair is measured again in float64.
 */
final class PairDistanceBounds {
    /** Scaled squared distances below this may have lost digits to underflow. */
    static final float TINY = 1e-25f;

    /** A pair is recomputed in float64 if its squared distance is less than this multiple of its error bound. */
    private static final float MARGIN = 300;

    /** A squared norm larger than any row's. Unused lanes are set to it, so that they never count as close pairs. */
    private static final float FAR = 1e4f;

    final int first;
    final int capacity;
    final Float32Panels panels;

    /** The squared distances from the last call of {@link #measure}, laid out as a panel. */
    final float[] squares;

    /** The first row of the current tile, which has {@link #count} rows. */
    int from;

    int count;

    private final TileOps ops;
    private final PointSet rows;
    private final double scale;
    private final float error;
    private final double[][] stripRows;
    private final Float32Tile tile;
    private final float[][] laneNorms;
    private final float[] maxLaneNorm;
    private final float[] rowNorms;
    private final double[] other;
    private boolean loaded;
    private float maxRowNorm;
    private int otherRow = -1;

    PairDistanceBounds(TileOps ops, Float32Coordinates frame, PointSet rows, int first, int size, int capacity) {
        this.ops = ops;
        this.rows = rows;
        this.first = first;
        from = first;
        scale = frame.scale();
        error = (float) Math.min(1, Math.expm1((2.0 * rows.dimension() + 16) * 0x1p-24));
        this.capacity = capacity;
        stripRows = VectorMath.rows(rows.slice(first, first + size));
        panels = Float32Panels.of(stripRows, frame::place);
        tile = new Float32Tile(ops, frame, capacity);
        squares = new float[capacity * TileOps.PANEL];
        rowNorms = new float[capacity];
        other = new double[rows.dimension()];
        maxLaneNorm = new float[panels.count()];
        laneNorms = new float[panels.count()][TileOps.PANEL];
        for (int p = 0; p < panels.count(); p++) {
            Arrays.fill(laneNorms[p], FAR);
            maxLaneNorm[p] = shrink(panels.norms[p], panels.used(p), laneNorms[p]);
        }
    }

    /** Returns coordinates in which the norm of every row, even one of weight zero, is at most a few units. */
    static Float32Coordinates frame(PointSet rows, double[] mean) {
        double radius = 1 / ColumnStatisticsPass.LIMIT;
        double[] row = new double[rows.dimension()];
        for (int i = 0; i < rows.size(); i++) {
            rows.read(i, i + 1, row);
            radius = Math.max(radius, Math.sqrt(VectorMath.squaredDistance(row, mean)));
        }
        return Float32Coordinates.around(mean, radius);
    }

    /** Moves to the next tile, if there is one. */
    boolean next() {
        from += count;
        count = Math.min(capacity, rows.size() - from);
        loaded = false;
        return count > 0;
    }

    /** Tells whether the tile lies after the strip. Pairs inside the strip are visited twice, once for each row. */
    boolean isBeyondStrip() {
        return from >= first + stripRows.length;
    }

    /** Fills {@link #squares} for the tile and one panel of the strip, and returns a number that none is below. */
    float measure(int p) {
        if (!loaded) {
            tile.load(rows, from, from + count);
            maxRowNorm = shrink(tile.norms, count, rowNorms);
            loaded = true;
        }
        tile.dots(panels, p, squares);
        ops.dotsToDistances(squares, count, rowNorms, laneNorms[p], 1);
        float least = ops.least(squares, count);
        if (least < remeasureBelow(maxRowNorm + maxLaneNorm[p])) {
            measureClosePairs(p);
            return 0;
        }
        return least;
    }

    /** Writes each norm minus its error bound to {@code out}, and returns the largest original norm. */
    private float shrink(float[] norms, int length, float[] out) {
        float greatest = 0;
        for (int i = 0; i < length; i++) {
            out[i] = norms[i] * (1 - error);
            greatest = Math.max(greatest, norms[i]);
        }
        return greatest;
    }

    private float remeasureBelow(float norms) {
        return MARGIN * error * norms + TINY;
    }

    private void measureClosePairs(int p) {
        int used = panels.used(p);
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < used; lane++) {
                if (squares[row * TileOps.PANEL + lane] < remeasureBelow(tile.norms[row] + panels.norms[p][lane])) {
                    squares[row * TileOps.PANEL + lane] =
                            measureInFloat64(from + row, stripRows[p * TileOps.PANEL + lane]);
                }
            }
        }
    }

    private float measureInFloat64(int row, double[] point) {
        if (row != otherRow) {
            rows.read(row, row + 1, other);
            otherRow = row;
        }
        double square = VectorMath.squaredDistance(other, point) * scale * scale;
        return square < Float.MIN_NORMAL ? 0 : (float) square;
    }
}
