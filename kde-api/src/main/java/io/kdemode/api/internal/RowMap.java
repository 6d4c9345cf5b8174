package io.kdemode.api.internal;

import io.kdemode.api.PointSet;
import java.io.Serializable;

/** A function of each row, applied a block at a time. Serializable as a {@link Pass} is. */
public interface RowMap extends Serializable {
    /** Returns the length of the mapped rows. */
    int dimension();

    /** Tells whether this map is a sketch, whose passes are counted apart from those over the full rows. */
    default boolean isSketch() {
        return false;
    }

    /** Returns the mapped rows, in order. Their weights and labels are ignored: the dataset keeps the original ones. */
    PointSet apply(PointSet rows);
}
