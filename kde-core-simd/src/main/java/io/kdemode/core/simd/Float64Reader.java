package io.kdemode.core.simd;

import io.kdemode.api.PointSet;
import io.kdemode.api.storage.Float32Storage;

/** Reads rows as float64. JDK 17 does not vectorise the conversion from float32 by itself. */
public final class Float64Reader {
    private Float64Reader() {}

    /** Does what {@link PointSet#read(int, int, double[])} does. */
    public static void read(TileOps ops, PointSet rows, int from, int to, double[] target) {
        Float32Storage.Location stored = Float32Storage.locate(rows, from, to);
        if (stored == null) {
            rows.read(from, to, target);
        } else {
            ops.widen(stored.array(), stored.offset(), (to - from) * rows.dimension(), target);
        }
    }
}
