package io.kdemode.api.internal;

import io.kdemode.api.PointSet;
import java.io.Serializable;
import java.util.Optional;

/** One or more rows, in memory, in a file or on a cluster, over which a {@link Pass} can run. */
public interface Dataset extends AutoCloseable {
    /** Returns the number of rows. Their indices run from 0 to one less than this. */
    long size();

    /** Returns the length of each row. */
    int dimension();

    /** Runs a pass over fixed blocks and merges in a fixed order, so that the result does not depend on scheduling. */
    <R extends Serializable> R run(Pass<R> pass);

    /** Runs a pass over a dataset that {@link #derive} made, with {@link RowBlock#source} filled in. */
    <R extends Serializable> R runWithSource(Pass<R> pass);

    /**
     * Runs a pass whose blocks are the router's groups, each with its rows in order of index. Labels may be dropped, and
     * a group of many megabytes may come in pieces.
     */
    <R extends Serializable> R runGrouped(RowGrouper router, Pass<R> pass);

    /** Maps every row once and keeps the result until it is closed. Indices, weights and labels carry over. */
    Dataset derive(RowMap map);

    /** Returns the rows, unless they are spread over a cluster. */
    Optional<PointSet> points();

    /** Releases what this dataset keeps. It does not close the one that it was derived from. */
    @Override
    void close();
}
