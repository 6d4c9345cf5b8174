package io.kdemode.recovery;

import io.kdemode.api.internal.VectorMath;

/** A row m and its image Πm in the sketch. */
record SketchedRow(long index, double[] original, double[] image) {
    /** Returns ‖y − m‖² / ‖z − Πm‖², or 0 if z = Πm. */
    double stretch(double[] z, double[] y) {
        double inSketch = VectorMath.squaredDistance(z, image);
        return inSketch == 0 ? 0 : VectorMath.squaredDistance(y, original) / inSketch;
    }
}
