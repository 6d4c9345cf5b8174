package io.kdemode.solvers.support;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.eclipse.collections.impl.utility.primitive.IntQuickSort;

/** Sorts indices without boxing them. */
public final class IndexSort {
    private IndexSort() {}

    /** Returns the indices below {@code count}, sorted by descending key. Equal keys keep their order. */
    public static int[] descending(int count, IntToDoubleFunction key) {
        double[] keys = new double[count];
        int[] indices = new int[count];
        for (int i = 0; i < count; i++) {
            keys[i] = key.applyAsDouble(i);
            indices[i] = i;
        }
        sort(indices, 0, count, (a, b) -> keys[a] == keys[b] ? a - b : Double.compare(keys[b], keys[a]));
        return indices;
    }

    /** Sorts a range of indices. Those that compare as equal may come in any order. */
    public static void sort(int[] indices, int from, int to, IntBinaryOperator order) {
        if (to - from > 1) {
            // Sort a copy, because IntQuickSort can read and move elements before the start of the range.
            int[] range = Arrays.copyOfRange(indices, from, to);
            IntQuickSort.sort(range, 0, range.length - 1, order::applyAsInt);
            System.arraycopy(range, 0, indices, from, range.length);
        }
    }
}
