package io.kdemode.core.pass;

import io.kdemode.core.simd.Ops;

/** Float32 points, turned on their side in groups of {@link Ops#PANEL}. Spare lanes hold the origin. */
final class Panels {
    final float[][] data;
    final float[][] norms;
    private final int points;

    Panels(int points, int d) {
        this.points = points;
        int count = (points - 1) / Ops.PANEL + 1;
        this.data = new float[count][d * Ops.PANEL];
        this.norms = new float[count][Ops.PANEL];
    }

    static Panels of(Frame frame, double[][] points) {
        Panels panels = new Panels(points.length, frame.origin().length);
        for (int b = 0; b < points.length; b++) {
            panels.put(b, frame.place(points[b]));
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

    int count() {
        return data.length;
    }

    /** Returns how many lanes of a panel hold points. */
    int used(int panel) {
        return Math.min(Ops.PANEL, points - panel * Ops.PANEL);
    }
}
