package io.kdemode.engine.internal.geometry;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.RowMap;
import io.kdemode.api.internal.Surface;
import java.util.Optional;

/**
 * How distances are taken. A geometry maps the input's rows into a Euclidean space, where every pass runs, names the
 * surface in that space on which they lie, and maps a mode back.
 */
public interface Geometry extends RowMap {
    /** Maps a point from the input's own units. Equal points always give equal bits. */
    double[] scaled(double[] point);

    /** Maps a point of the surface back to the input's own units. */
    double[] unscaled(double[] point);

    /** Returns the set that the mapped rows lie on. */
    Surface surface();

    /** Returns the logarithm of the volume, in the units of the log-density, of a unit cube of the surface. */
    default double logVolume() {
        return 0;
    }

    /** Tells whether this map changes nothing. */
    default boolean isIdentity() {
        return false;
    }

    /** Returns a row as a mode at that row is reported: with length 1, say, or with its angles within one period. */
    default double[] canonical(double[] row) {
        return row;
    }

    /** Says what is wrong with a point that has no place in this geometry, in words that follow "row 3". */
    default Optional<String> fault(double[] point) {
        return Optional.empty();
    }

    /** Copies the mapped rows. */
    @Override
    default PointSet apply(PointSet rows) {
        double[] values = new double[Math.multiplyExact(rows.size(), dimension())];
        for (int i = 0; i < rows.size(); i++) {
            System.arraycopy(scaled(rows.row(i)), 0, values, i * dimension(), dimension());
        }
        return PointSet.of(values, dimension());
    }
}
