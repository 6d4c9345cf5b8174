package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.core.simd.Ops;

/** Float64 squared distances from a block's rows to some points, a tile at a time, summed from differences. */
final class WideScan {
    /** The rows of the current tile. */
    final double[] tile;

    /** The distances that {@link #to} wrote last, one for each row of the tile. */
    final double[] t;

    int from;
    int count;

    private final Ops ops;
    private final PointSet rows;
    private final Points points;
    private final int capacity;
    private final double[] block;
    private int heldPanel;

    /** Points, and the same points in float64 panels unless they are few. */
    record Points(double[][] each, double[][] panels) {
        static Points of(double[][] each) {
            int d = each[0].length;
            if (FusedPass.isFew(each.length, d)) {
                return new Points(each, new double[0][]);
            }
            double[][] panels = new double[(each.length - 1) / Ops.WIDE_PANEL + 1][d * Ops.WIDE_PANEL];
            for (int b = 0; b < each.length; b++) {
                for (int k = 0; k < d; k++) {
                    panels[b / Ops.WIDE_PANEL][k * Ops.WIDE_PANEL + b % Ops.WIDE_PANEL] = each[b][k];
                }
            }
            return new Points(each, panels);
        }
    }

    WideScan(Ops ops, PointSet rows, Points points, int capacity) {
        this.ops = ops;
        this.rows = rows;
        this.points = points;
        this.capacity = capacity;
        tile = new double[capacity * rows.dimension()];
        t = new double[capacity + Ops.PANEL];
        block = new double[capacity * Ops.WIDE_PANEL];
    }

    /** Returns how many rows of this length a tile should hold, if so many points are to meet it. */
    static int capacity(int d, int points) {
        return d <= 128 ? 96 : d <= 2048 && !FusedPass.isFew(points, d) ? 24 : 4;
    }

    /** Moves to the next tile, if there is one. */
    boolean next() {
        from += count;
        count = Math.min(capacity, rows.size() - from);
        heldPanel = -1;
        if (count > 0) {
            rows.read(from, from + count, tile);
        }
        return count > 0;
    }

    /** Fills {@link #t} for one point. Ask for the points in order, since a whole panel is computed at once. */
    void to(int b) {
        if (points.panels().length == 0) {
            ops.distancesTo(tile, count, points.each()[b], t);
            return;
        }
        int panel = b / Ops.WIDE_PANEL;
        if (panel != heldPanel) {
            int used = Math.min(Ops.WIDE_PANEL, points.each().length - panel * Ops.WIDE_PANEL);
            ops.distances(tile, count, rows.dimension(), points.panels()[panel], used, block);
            heldPanel = panel;
        }
        int lane = b % Ops.WIDE_PANEL;
        for (int row = 0; row < count; row++) {
            t[row] = block[row * Ops.WIDE_PANEL + lane];
        }
    }
}
