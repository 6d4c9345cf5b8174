package io.kdemode.core.tile;

import io.kdemode.api.PointSet;
import io.kdemode.api.storage.Float32Storage.Location;
import io.kdemode.core.simd.Float32Reader;
import io.kdemode.core.simd.Float64Reader;
import io.kdemode.core.simd.TileOps;
import org.jspecify.annotations.Nullable;

/** Float64 squared distances from a block's rows to some points, a tile at a time, summed from differences. */
public final class Float64DistanceScan {
    /** With more points than this, converting float32 rows once is faster than converting them for each point. */
    private static final int MOST_POINTS_TO_CONVERT_FOR = 2;

    /** The distances that {@link #measure} wrote last, one for each row of the tile. */
    public final double[] t;

    public int from;
    public int count;

    private final TileOps ops;
    private final PointSet rows;
    private final double[][] points;
    private final double[][] panels;
    private final int capacity;
    private final double[] block;
    private final double[] tile;
    private final @Nullable Float32Reader float32;

    /** The current tile, while it is not yet converted. */
    private @Nullable Location unconverted;

    private int heldPanel;

    Float64DistanceScan(TileOps ops, PointSet rows, double[][] points, double[][] panels, int capacity) {
        this.ops = ops;
        this.rows = rows;
        this.points = points;
        this.panels = panels;
        this.capacity = capacity;
        tile = new double[capacity * rows.dimension()];
        boolean staysFloat32 = rows.isSinglePrecision() && points.length <= MOST_POINTS_TO_CONVERT_FOR;
        float32 = staysFloat32 ? new Float32Reader(rows, capacity) : null;
        t = new double[capacity + TileOps.PANEL];
        block = new double[panels.length == 0 ? 0 : capacity * TileOps.DOUBLE_PANEL];
    }

    /** Returns how many rows of this length a tile should hold, for a batch of the given number of points. */
    public static int capacity(int d, int points) {
        return d <= 128 ? 96 : d <= 2048 && !Float32Panels.isFew(points, d) ? 24 : 4;
    }

    /** Moves to the next tile, if there is one. */
    public boolean next() {
        from += count;
        count = Math.min(capacity, rows.size() - from);
        heldPanel = -1;
        if (count > 0 && float32 != null) {
            unconverted = float32.read(from, from + count);
        } else if (count > 0) {
            Float64Reader.read(ops, rows, from, from + count, tile);
        }
        return count > 0;
    }

    /** Returns the rows of the current tile. */
    public double[] tile() {
        if (unconverted != null) {
            ops.widen(unconverted.array(), unconverted.offset(), count * rows.dimension(), tile);
            unconverted = null;
        }
        return tile;
    }

    /** Fills {@link #t} for one point. Ask for the points in order, since a whole panel is computed at once. */
    public void measure(int b) {
        if (unconverted != null) {
            ops.distancesTo(unconverted.array(), unconverted.offset(), count, points[b], tile, t);
            return;
        }
        if (panels.length == 0) {
            ops.distancesTo(tile, count, points[b], t);
            return;
        }
        int panel = b / TileOps.DOUBLE_PANEL;
        if (panel != heldPanel) {
            int used = Math.min(TileOps.DOUBLE_PANEL, points.length - panel * TileOps.DOUBLE_PANEL);
            ops.distances(tile, count, rows.dimension(), panels[panel], used, block);
            heldPanel = panel;
        }
        int lane = b % TileOps.DOUBLE_PANEL;
        for (int row = 0; row < count; row++) {
            t[row] = block[row * TileOps.DOUBLE_PANEL + lane];
        }
    }
}
