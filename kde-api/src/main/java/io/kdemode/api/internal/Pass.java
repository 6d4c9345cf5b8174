package io.kdemode.api.internal;

import java.io.Serializable;

/**
 * A map-reduce over all the rows: it computes a result for each block, and merges those results. The same pass runs in
 * memory, over a streamed file and on a cluster.
 *
 * <p>A pass and its results are serializable. A kernel or sketch inside a pass need not be, because it is sent to other
 * processes as its name and parameters.
 *
 * @param <R> the result, whose size does not grow with the number of rows
 */
public interface Pass<R extends Serializable> extends Serializable {
    /** Computes the result of one block. Several threads call this at once. */
    R apply(RowBlock block);

    /** Joins the results of earlier and later rows. It is associative up to rounding, and may reuse its arguments. */
    R merge(R earlier, R later);
}
