package io.kdemode.core.simd;

import io.kdemode.api.PointSet;
import io.kdemode.api.storage.Float32Storage;
import io.kdemode.api.storage.Float32Storage.Location;

/** Reads tiles of single-precision rows where they lie in an array, and otherwise into an array of its own. */
public final class Float32Reader {
    private final PointSet rows;
    private final int tileRows;
    private Location copies = new Location(new float[0], 0);

    public Float32Reader(PointSet rows, int tileRows) {
        this.rows = rows;
        this.tileRows = tileRows;
    }

    /** Returns a tile, which is valid until the next call. */
    public Location read(int from, int to) {
        Location stored = Float32Storage.locate(rows, from, to);
        if (stored != null) {
            return stored;
        }
        if (copies.array().length == 0) {
            // The vector loops need room after the last row.
            copies = new Location(new float[tileRows * rows.dimension() + TileOps.PANEL], 0);
        }
        rows.read(from, to, copies.array());
        return copies;
    }
}
