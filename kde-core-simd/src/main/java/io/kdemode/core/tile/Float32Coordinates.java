package io.kdemode.core.tile;

import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.statistics.DataExtent;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates in which float32 work is done: (x − origin) · scale. Moving the origin close to the points avoids
 * losing digits to a large offset, and the scale, a power of two, keeps squares in range.
 *
 * @param floatOrigin the origin as floats, or null if rows must be centred in float64
 * @param isCentred false if rows are used as they are stored, which spares a copy of each. The scale is then 1, and the origin
 *     is only taken from the points and the sums
 */
public record Float32Coordinates(double[] origin, float @Nullable [] floatOrigin, double scale, boolean isCentred)
        implements Serializable {
    private static final double FLOAT32_RANGE = 1e20;

    /**
     * Coordinates of the origin below this many units, and those of a point below its square, are set to zero. A mode
     * of sparse rows has many such tiny coordinates, and their products would be slow denormals.
     */
    private static final double NEGLIGIBLE = 1e-6;

    /** Within this many bandwidths of zero, float32 resolves a millionth of a bandwidth without centring. */
    private static final double NEAR_ZERO = 16;

    /** Between these, squared distances and the products of small terms with rows stay in range without scaling. */
    private static final double LEAST_UNSCALED = 1e-3;

    private static final double GREATEST_UNSCALED = 1e15;

    /** Returns coordinates whose origin is within {@code length} of a centre, and whose unit is about that length. */
    public static Float32Coordinates around(double[] centre, double length) {
        float[] floats = new float[centre.length];
        double[] rounded = new double[centre.length];
        for (int k = 0; k < centre.length; k++) {
            floats[k] = Math.abs(centre[k]) < NEGLIGIBLE * length ? 0 : (float) centre[k];
            rounded[k] = floats[k];
        }
        double scale = 1 / VectorMath.powerOfTwo(length);
        return length < FLOAT32_RANGE
                        && length > 1 / FLOAT32_RANGE
                        && Math.sqrt(VectorMath.squaredDistance(centre, rounded)) <= length
                ? new Float32Coordinates(rounded, floats, scale, true)
                : new Float32Coordinates(centre, null, scale, true);
    }

    /**
     * Returns coordinates with this origin that leave some rows as they are stored, if centring would save few digits: the
     * origin is near zero beside both the bandwidth and the spread of the rows. Otherwise it returns these.
     */
    public Float32Coordinates uncentredIfAccurate(DataExtent rows, double bandwidth) {
        boolean isAccurate = floatOrigin != null
                && origin.length > Float32Tile.SHORT_ROW
                && Math.sqrt(VectorMath.dot(origin, origin)) <= Math.min(NEAR_ZERO * bandwidth, rows.diameter())
                && bandwidth >= LEAST_UNSCALED
                && Math.max(bandwidth, rows.farthestFrom(origin)) <= GREATEST_UNSCALED;
        return isAccurate ? new Float32Coordinates(origin, floatOrigin, 1, false) : this;
    }

    /** Returns where the origin lies among the rows of a tile. */
    public float[] originInTile() {
        return isCentred ? new float[origin.length] : Objects.requireNonNull(floatOrigin);
    }

    /** Returns a point's scaled offset from the origin. */
    public float[] place(double[] point) {
        return convert(point, origin);
    }

    private float[] convert(double[] point, double[] from) {
        float[] placed = new float[point.length];
        for (int k = 0; k < point.length; k++) {
            placed[k] = (float) ((point[k] - from[k]) * scale);
        }
        return placed;
    }

    /** Converts a point, and sets its tiny coordinates to zero. Proofs must use {@link #place} instead. */
    public float[] placeFlushingTiny(double[] point) {
        return flushTiny(place(point));
    }

    /** Returns where a point lies among the rows of a tile, with its tiny coordinates set to zero. */
    public float[] placeInTile(double[] point) {
        return flushTiny(isCentred ? place(point) : convert(point, new double[point.length]));
    }

    private float[] flushTiny(float[] placed) {
        // Without scaling, a bandwidth may be far below 1.
        double tiny = NEGLIGIBLE * NEGLIGIBLE * (isCentred ? 1 : LEAST_UNSCALED);
        for (int k = 0; k < placed.length; k++) {
            placed[k] = Math.abs(placed[k]) < tiny ? 0 : placed[k];
        }
        return placed;
    }
}
