package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.core.simd.Ops;

/** Reads rows as float64. Float32 rows are read as they are and widened here, as JDK 17 vectorises no such loop. */
final class WideReader {
    private final Ops ops;
    private final PointSet rows;
    private float[] narrow = {};

    WideReader(Ops ops, PointSet rows) {
        this.ops = ops;
        this.rows = rows;
    }

    void read(int from, int to, double[] target) {
        if (!rows.isSinglePrecision()) {
            rows.read(from, to, target);
            return;
        }
        int count = (to - from) * rows.dimension();
        if (narrow.length < count) {
            narrow = new float[count];
        }
        rows.read(from, to, narrow);
        ops.widen(narrow, count, target);
    }
}
