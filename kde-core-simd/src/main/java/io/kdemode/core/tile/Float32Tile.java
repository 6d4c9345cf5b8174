package io.kdemode.core.tile;

import io.kdemode.api.PointSet;
import io.kdemode.api.storage.Float32Storage;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.statistics.DataExtent;
import java.util.Arrays;

/** A few rows in {@link Float32Coordinates}, which stay in cache while they are compared with each panel of points. */
public final class Float32Tile {
    /** Up to this row length, distances from differences are as fast as distances from dot products. */
    public static final int SHORT_ROW = 8;

    public final int d;

    /** Where each row starts in {@link #data}. They lie one after another, unless {@link #allowScattered} was called. */
    public final int[] starts;

    /** The array that holds the rows. It may be the data's own, so it must not be written to. */
    public float[] data = {};

    /** The squared distance of each row from the origin. Rows that are not centred get it in {@link #squaredDistances}. */
    public final float[] norms;

    public int count;

    private final TileOps ops;
    private final int capacity;
    private final float[] scratch = new float[6 * TileOps.PANEL];
    private Float32Coordinates frame;
    private boolean hasNorms;
    private boolean allowsScattered;
    private float[] copies = {};
    private double[] doubles = {};

    public Float32Tile(TileOps ops, Float32Coordinates frame, int capacity) {
        this.ops = ops;
        this.frame = frame;
        this.capacity = capacity;
        d = frame.origin().length;
        starts = new int[capacity];
        norms = new float[frame.isCentred() ? capacity : capacity * TileOps.PANEL / 2];
    }

    /** Returns how many rows of this length a tile should hold. */
    public static int capacity(int d) {
        return d <= 128 ? 96 : d <= 2048 ? 48 : 12;
    }

    /** Returns the same for few points. They leave so little work for each short row that a tile needs more rows. */
    public static int capacityForFewPoints(int d) {
        return d <= 16 ? 384 : capacity(d);
    }

    /** Shrinks a capacity to whole register blocks that hold some rows, or scratch space would dominate a pass over few. */
    public static int capacityFor(PointSet rows, int capacity) {
        return rows.size() >= capacity ? capacity : Math.min(capacity, (rows.size() / 12 + 1) * 12);
    }

    /** Lets rows stay wherever they lie in an array, which the loops for one point can take, and those for panels cannot. */
    public void allowScattered() {
        allowsScattered = true;
    }

    /** Uses other coordinates for the rows that are loaded from now on. */
    public void moveTo(Float32Coordinates other) {
        frame = other;
    }

    /** Reads rows, in this tile's coordinates. */
    public void load(PointSet rows, int from, int to) {
        count = to - from;
        hasNorms = frame.isCentred();
        if (frame.isCentred()) {
            centre(rows, from, to);
        } else if (!locate(rows, from, to)) {
            rows.read(from, to, useCopies());
        }
    }

    /** Points the tile at the rows where they are stored, if they all lie in one array. */
    private boolean locate(PointSet rows, int from, int to) {
        Float32Storage.Location run = Float32Storage.locate(rows, from, to);
        if (run != null && run.array().length - run.offset() >= room(count)) {
            placeConsecutively(run.array(), run.offset());
            return true;
        }
        if (!allowsScattered) {
            return false;
        }
        for (int row = 0; row < count; row++) {
            Float32Storage.Location one = Float32Storage.locate(rows, from + row, from + row + 1);
            if (one == null || (row > 0 && one.array() != data)) {
                return false;
            }
            data = one.array();
            starts[row] = one.offset();
        }
        return true;
    }

    /** Points the tile at an array of its own, and returns that. */
    private float[] useCopies() {
        if (copies.length == 0) {
            copies = new float[room(capacity)];
        }
        placeConsecutively(copies, 0);
        return copies;
    }

    /** Returns how many numbers the loops may read for so many rows. */
    private int room(int rows) {
        return TileOps.padded(rows) * d + TileOps.padded(1);
    }

    private void placeConsecutively(float[] array, int offset) {
        if (array != data || array != copies) {
            data = array;
            for (int row = 0; row < capacity; row++) {
                starts[row] = offset + row * d;
            }
        }
    }

    private void centre(PointSet rows, int from, int to) {
        useCopies();
        float[] origin = frame.floatOrigin();
        if (origin != null && rows.isSinglePrecision()) {
            Float32Storage.Location stored = Float32Storage.locate(rows, from, to);
            if (stored == null) {
                rows.read(from, to, data);
                stored = new Float32Storage.Location(data, 0);
            }
            ops.centre(stored.array(), stored.offset(), count, origin, (float) frame.scale(), data, norms);
            return;
        }
        if (doubles.length == 0) {
            doubles = new double[capacity * d];
        }
        rows.read(from, to, doubles);
        for (int row = 0; row < count; row++) {
            toFrame(row * d);
        }
        ops.centre(data, 0, count, new float[d], 1, data, norms);
    }

    private void toFrame(int at) {
        double[] origin = frame.origin();
        double scale = frame.scale();
        for (int k = 0; k < d; k++) {
            data[at + k] = (float) ((doubles[at + k] - origin[k]) * scale);
        }
    }

    /**
     * Loads rows and writes their weights, as multiples of the extent's unit. Rows of weight zero are set to zero,
     * since they may lie outside the range of float32.
     */
    public void load(PointSet rows, int from, int to, DataExtent extent, float[] weights) {
        load(rows, from, to);
        double factor = 1 / extent.unit();
        if (extent.hasEqualWeights()) {
            Arrays.fill(weights, 0, count, (float) (extent.commonWeight() * factor));
            return;
        }
        for (int row = 0; row < count; row++) {
            double weight = rows.weight(from + row);
            weights[row] = (float) (weight * factor);
            if (weight == 0) {
                if (data != copies) {
                    rows.read(from, to, useCopies());
                }
                Arrays.fill(data, row * d, (row + 1) * d, 0);
                norms[row] = 0;
            }
        }
    }

    /** Writes the dot products with panel {@code p}. */
    public void dots(Float32Panels points, int p, float[] out) {
        if (p == 0 && data != copies) {
            ops.dotsFromMemory(data, starts[0], count, d, points.data[p], points.used(p), scratch, out);
        } else {
            ops.dots(data, starts[0], count, d, points.data[p], points.used(p), out);
        }
    }

    /** Writes the squared distances to panel {@code p}, times {@code scale}. Only centred rows can do without dot products. */
    public void squaredDistances(Float32Panels points, int p, boolean byDots, float scale, float[] out) {
        if (byDots) {
            // The product goes first, since it has enough work to hide the wait for memory.
            dots(points, p, out);
            if (!hasNorms) {
                ops.distancesTo(data, starts, count, new float[][] {frame.originInTile()}, 1, new float[][] {norms});
                hasNorms = true;
            }
            ops.dotsToDistances(out, count, norms, points.norms[p], scale);
        } else {
            ops.distances(data, count, d, points.data[p], points.used(p), scale, out);
        }
    }
}
