package io.kdemode.api.internal;

import java.io.Serializable;

/** Assigns each row to a group, for {@link Dataset#runGrouped}. */
public interface RowGrouper extends Serializable {
    /** Returns the number of groups. */
    int groups();

    /** Returns the group of each row of a block, from 0. */
    int[] route(RowBlock block);
}
