package io.kdemode.core.tile;

import io.kdemode.core.simd.TileOps;
import java.util.function.Function;

/** Float32 points, transposed in groups of {@link TileOps#PANEL}. Unused lanes hold arbitrary finite numbers. */
public final class Float32Panels {
    public final float[][] data;
    public final float[][] norms;
    private int points;

    public Float32Panels(int points, int d) {
        this.points = points;
        int count = (points - 1) / TileOps.PANEL + 1;
        this.data = new float[count][d * TileOps.PANEL];
        this.norms = new float[count][TileOps.PANEL];
    }

    public static Float32Panels of(double[][] points, Function<double[], float[]> placement) {
        Float32Panels panels = new Float32Panels(points.length, points[0].length);
        for (int b = 0; b < points.length; b++) {
            panels.put(b, placement.apply(points[b]));
        }
        return panels;
    }

    /**
     * Returns the panels for distances from a tile's rows. Where those are not centred, each point's norm also makes up for the
     * origin's part in the dot products: ‖x − m‖² = ‖x − o‖² + (‖m − o‖² + 2o·(m − o)) − 2x·(m − o).
     */
    public static Float32Panels forDistances(double[][] points, Float32Coordinates frame) {
        Float32Panels panels = new Float32Panels(points.length, points[0].length);
        float[] origin = frame.originInTile();
        for (int b = 0; b < points.length; b++) {
            float[] offset = frame.placeFlushingTiny(points[b]);
            double norm = 0;
            for (int k = 0; k < offset.length; k++) {
                norm += (2.0 * origin[k] + offset[k]) * offset[k];
            }
            panels.put(b, offset, norm);
        }
        return panels;
    }

    public void put(int b, float[] point) {
        double norm = 0;
        for (float coordinate : point) {
            norm += (double) coordinate * coordinate;
        }
        put(b, point, norm);
    }

    private void put(int b, float[] point, double norm) {
        float[] panel = data[b / TileOps.PANEL];
        int lane = b % TileOps.PANEL;
        for (int k = 0; k < point.length; k++) {
            panel[k * TileOps.PANEL + lane] = point[k];
        }
        norms[b / TileOps.PANEL][lane] = (float) norm;
    }

    /** Replaces all the points by the rows of a tile. There must be room for them. */
    public void putAll(Float32Tile tile) {
        points = tile.count;
        for (int b = 0; b < points; b++) {
            float[] panel = data[b / TileOps.PANEL];
            int lane = b % TileOps.PANEL;
            for (int k = 0; k < tile.d; k++) {
                panel[k * TileOps.PANEL + lane] = tile.data[b * tile.d + k];
            }
            norms[b / TileOps.PANEL][lane] = tile.norms[b];
        }
    }

    public int count() {
        return (points - 1) / TileOps.PANEL + 1;
    }

    /** Returns how many lanes of a panel hold points. */
    public int used(int panel) {
        return Math.min(TileOps.PANEL, points - panel * TileOps.PANEL);
    }

    /** Tells whether the points would leave most lanes of a panel unused, so that one point at a time is faster. */
    public static boolean isFew(int points, int d) {
        return points <= (d < 64 ? 2 : d < 256 ? 4 : 8);
    }
}
