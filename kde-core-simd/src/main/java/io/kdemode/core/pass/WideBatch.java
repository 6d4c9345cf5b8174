package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.core.simd.Ops;
import io.kdemode.core.simd.Simd;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Points that travel with a pass. Their panels are made where the pass runs, since vectors may be wider there. */
final class WideBatch implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[][] points;
    private transient volatile WideScan.@Nullable Points prepared;

    WideBatch(double[][] points) {
        this.points = points;
    }

    int size() {
        return points.length;
    }

    /** Starts on some rows. */
    WideScan scan(Ops ops, PointSet rows, int capacity) {
        WideScan.Points made = prepared;
        if (made == null) {
            made = WideScan.Points.of(points);
            prepared = made;
        }
        return new WideScan(ops, rows, made, capacity);
    }

    /** Returns the loops to scan some rows with. */
    Ops ops(PointSet rows) {
        return Simd.ops(2L * rows.size() * rows.dimension() * points.length);
    }
}
