package io.kdemode.hardness.box;

import java.util.Arrays;
import org.eclipse.collections.impl.utility.primitive.IntQuickSort;

/** Sorts by keys that are kept in an array of their own. */
final class KeySort {
    private KeySort() {}

    /** Returns the positions of the keys, smallest key first. Equal keys keep their order. */
    static int[] ascending(double[] keys) {
        int[] order = new int[keys.length];
        Arrays.setAll(order, i -> i);
        IntQuickSort.sort(order, 0, order.length - 1, (a, b) -> {
            int byKey = Double.compare(keys[a], keys[b]);
            return byKey != 0 ? byKey : Integer.compare(a, b);
        });
        return order;
    }
}
