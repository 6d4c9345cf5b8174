package io.kdemode.core.pass;

import io.kdemode.core.simd.Ops;
import java.util.function.Function;

/** Float32 points, turned on their side in groups of {@link Ops#PANEL}. Spare lanes are merely finite. */
final class Panels {
    final float[][] data;
    final float[][] norms;
    private int points;

    Panels(int points, int d) {
        this.points = points;
        int count = (points - 1) / Ops.PANEL + 1;
        this.data = new float[count][d * Ops.PANEL];
        this.norms = new float[count][Ops.PANEL];
    }

    static Panels of(double[][] points, Function<double[], float[]> placement) {
        Panels panels = new Panels(points.length, points[0].length);
        for (int b = 0; b < points.length; b++) {
            panels.put(b, placement.apply(points[b]));
        }
        return panels;
    }

    void put(int b, float[] point) {
        float[] panel = data[b / Ops.PANEL];
        int lane = b % Ops.PANEL;
        double norm = 0;
        for (int k = 0; k < point.length; k++) {
            panel[k * Ops.PANEL + lane] = point[k];
            norm += (double) point[k] * point[k];
        }
        norms[b / Ops.PANEL][lane] = (float) norm;
    }

    /** Turns a tile on its side, and so replaces all the points. There must be room for them. */
    void putAll(Tile tile) {
        points = tile.count;
        for (int b = 0; b < points; b++) {
            float[] panel = data[b / Ops.PANEL];
            int lane = b % Ops.PANEL;
            for (int k = 0; k < tile.d; k++) {
                panel[k * Ops.PANEL + lane] = tile.data[b * tile.d + k];
            }
            norms[b / Ops.PANEL][lane] = tile.norms[b];
        }
    }

    int count() {
        return (points - 1) / Ops.PANEL + 1;
    }

    /** Returns how many lanes of a panel hold points. */
    int used(int panel) {
        return Math.min(Ops.PANEL, points - panel * Ops.PANEL);
    }
}
