package io.kdemode.solvers.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IndexSortTest {
    @Test
    void equalKeysKeepTheirOrder() {
        int[] order = IndexSort.descending(30, i -> i % 2);
        assertThat(order).startsWith(1, 3, 5).endsWith(24, 26, 28);
    }

    @Test
    void sortingARangeLeavesTheRestAlone() {
        int[] indices = {9, 8, 3, 2, 1, 0};
        IndexSort.sort(indices, 2, 5, Integer::compare);
        assertThat(indices).containsExactly(9, 8, 1, 2, 3, 0);
    }
}
