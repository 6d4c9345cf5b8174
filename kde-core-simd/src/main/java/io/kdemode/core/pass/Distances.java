package io.kdemode.core.pass;

import io.kdemode.api.PointSet;

/** Plain distances, for the passes of other modules. */
public final class Distances {
    private Distances() {}

    /** Returns, for each of one or more points, its float64 squared distance to each row. */
    public static double[][] squared(PointSet rows, double[][] points) {
        double[][] squares = new double[points.length][rows.size()];
        WideBatch batch = new WideBatch(points);
        WideScan scan = batch.scan(batch.ops(rows), rows, WideScan.capacity(rows.dimension(), points.length));
        while (scan.next()) {
            for (int b = 0; b < points.length; b++) {
                scan.to(b);
                System.arraycopy(scan.t, 0, squares[b], scan.from, scan.count);
            }
        }
        return squares;
    }
}
