package io.kdemode.core.pass;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates in which float32 work is done: (x − origin) · scale. Moving the origin close to the points saves the
 * digits that an offset would take, and the scale, a power of two, keeps squares in range.
 *
 * @param narrowOrigin the same origin as floats, if float32 rows can be moved without going through float64
 */
record Frame(double[] origin, float @Nullable [] narrowOrigin, double scale) implements Serializable {
    private static final double NARROW_RANGE = 1e20;

    /**
     * A mode of sparse rows has coordinates that are almost zero, and their products would be slow denormals. So an origin
     * drops what is below this share of the unit, and a point what is below its square.
     */
    private static final double DUST = 1e-6;

    /** Returns a frame whose origin is within {@code length} of a centre, and whose unit is about that length. */
    static Frame around(double[] centre, double length) {
        float[] narrow = new float[centre.length];
        double[] rounded = new double[centre.length];
        for (int k = 0; k < centre.length; k++) {
            narrow[k] = Math.abs(centre[k]) < DUST * length ? 0 : (float) centre[k];
            rounded[k] = narrow[k];
        }
        double scale = 1 / Vectors.powerOfTwo(length);
        return length < NARROW_RANGE && length > 1 / NARROW_RANGE && Vectors.distance(centre, rounded) <= length
                ? new Frame(rounded, narrow, scale)
                : new Frame(centre, null, scale);
    }

    /** Returns a point in this frame. */
    float[] place(double[] point) {
        float[] placed = new float[point.length];
        for (int k = 0; k < point.length; k++) {
            placed[k] = (float) ((point[k] - origin[k]) * scale);
        }
        return placed;
    }

    /** Returns a point in this frame, for a search. A proof's bound on rounding does not allow for what this drops. */
    float[] placeWithoutDust(double[] point) {
        float[] placed = place(point);
        for (int k = 0; k < placed.length; k++) {
            placed[k] = Math.abs(placed[k]) < DUST * DUST ? 0 : placed[k];
        }
        return placed;
    }
}
