package io.kdemode.api.internal;

import io.kdemode.api.PointSet;
import org.jspecify.annotations.Nullable;

/**
 * A block of one or more rows, which is the input of {@link Pass#apply}.
 *
 * @param rows the rows, with their weights and labels
 * @param first the index of the first row in the whole dataset
 * @param indices the index of every row, when they are not consecutive
 * @param source the same rows before {@link Dataset#derive}, in {@link Dataset#runWithSource} only
 */
public record RowBlock(
        PointSet rows,
        long first,
        long @Nullable [] indices,
        @Nullable PointSet source) {
    /** Holds consecutive rows. */
    public RowBlock(PointSet rows, long first) {
        this(rows, first, null, null);
    }

    /** Returns the index in the whole dataset of this block's row {@code row}. */
    public long index(int row) {
        return indices == null ? first + row : indices[row];
    }
}
