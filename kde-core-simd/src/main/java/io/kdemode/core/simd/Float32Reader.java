package io.kdemode.core.simd;

import io.kdemode.api.PointSet;
import io.kdemode.api.storage.Float32Storage;
import io.kdemode.api.storage.Float32Storage.Location;

/**
 * Reads tiles of single-precision rows where they lie in an array, and otherwise into an array of its own.
 *
 * <p>{@link VectorWideningLoops} need room after a tile, so one at the end of its array is copied too. Other loops could take
 * it, but a cold JVM would wait for them to be compiled.
 */
public final class Float32Reader {
    private static final int ROOM = TileOps.PANEL;

    private final PointSet rows;
    private final int tileRows;
    private Location copies = new Location(new float[0], 0);

    public Float32Reader(PointSet rows, int tileRows) {
        this.rows = rows;
        this.tileRows = tileRows;
    }

    /** Returns a tile with room after it, which is valid until the next call. */
    public Location read(int from, int to) {
        Location stored = Float32Storage.locate(rows, from, to);
        if (stored != null && stored.array().length - stored.offset() - (to - from) * rows.dimension() >= ROOM) {
            return stored;
        }
        if (copies.array().length == 0) {
            copies = new Location(new float[tileRows * rows.dimension() + ROOM], 0);
        }
        rows.read(from, to, copies.array());
        return copies;
    }
}
