package io.kdemode.api.internal;

import java.io.Serializable;

/**
 * Work that touches every row: a result for each block, and a way to merge them. Memory, a streamed file and a cluster
 * all run the same passes.
 *
 * <p>A pass and its results are serializable, except for the kernel or sketch that it may hold: the code that sends a
 * pass to another process replaces those by their names and parameters.
 *
 * @param <R> the result, whose size does not grow with the number of rows
 */
public interface Pass<R extends Serializable> extends Serializable {
    /** Computes the result of one block. Several threads call this at once. */
    R apply(RowBlock block);

    /** Joins the results of earlier and later rows. It is associative up to rounding, and may reuse its arguments. */
    R merge(R earlier, R later);
}
