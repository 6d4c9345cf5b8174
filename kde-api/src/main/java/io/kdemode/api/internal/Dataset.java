package io.kdemode.api.internal;

import io.kdemode.api.PointSet;
import java.io.Serializable;
import java.util.Optional;

/** One or more rows, in memory, in a file or on a cluster, over which a {@link Pass} can run. */
public interface Dataset extends AutoCloseable {
    /** Returns the number of rows. They are indexed from 0. */
    long size();

    /** Returns the length of each row. */
    int dimension();

    /** Runs a pass over fixed blocks and merges in a fixed order, so that the result does not depend on scheduling. */
    <R extends Serializable> R run(Pass<R> pass);

    /** Runs a pass over a dataset that {@link #derive} made, with {@link RowBlock#source} filled in. */
    <R extends Serializable> R runWithSource(Pass<R> pass);

    /**
     * Runs a pass with one block for each group, with its rows in index order. Labels may be dropped, and a group of
     * many megabytes may be split into several blocks.
     */
    <R extends Serializable> R runGrouped(RowGrouper router, Pass<R> pass);

    /** Maps every row once and keeps the result until it is closed. Indices, weights and labels carry over. */
    Dataset derive(RowMap map);

    /** Returns the rows, unless they are spread over a cluster. */
    Optional<PointSet> points();

    /** Releases this dataset's storage. The dataset that it was derived from stays open. */
    @Override
    void close();
}
