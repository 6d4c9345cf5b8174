package io.kdemode.engine.internal.geometry;

import io.kdemode.api.internal.Surface;

/** The Euclidean geometry: an invertible affine map from the input's own units to those in which distances are taken. */
interface Scaling extends Geometry {
    /** Scales the row that starts at {@code offset}, in place. */
    void scale(double[] rows, int offset);

    @Override
    default double[] scaled(double[] point) {
        double[] copy = point.clone();
        scale(copy, 0);
        return copy;
    }

    @Override
    default Surface surface() {
        return Surface.flat(dimension());
    }
}
