package io.kdemode.engine.internal.scale;

import io.kdemode.api.internal.RowMap;

/** An invertible affine map from the input's own units to those in which distances are taken. */
public interface Scaling extends RowMap {
    /** Scales the row that starts at {@code offset}, in place. Equal rows always give equal bits. */
    void scale(double[] rows, int offset);

    /** Maps a scaled point back to the input's own units. */
    double[] unscaled(double[] point);

    /** Returns the logarithm of the volume, in the input's own units, of a scaled unit cube. */
    double logVolume();

    /** Tells whether this map changes nothing. */
    default boolean isIdentity() {
        return false;
    }

    /** Returns a scaled copy of a point. */
    default double[] scaled(double[] point) {
        double[] copy = point.clone();
        scale(copy, 0);
        return copy;
    }
}
