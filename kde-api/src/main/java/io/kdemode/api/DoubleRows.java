package io.kdemode.api;

import java.util.Objects;

/** Float64 rows in arrays of {@code rowsPerArray} rows each. */
record DoubleRows(double[][] arrays, int rowsPerArray, int dimension, int size) implements PointSet {

    @Override
    public void read(int from, int to, double[] target) {
        Objects.checkFromToIndex(from, to, size);
        copyRows(arrays, rowsPerArray, dimension, from, to, target);
    }

    /** Copies a range of rows between primitive arrays of the same type. */
    static <A> void copyRows(A[] arrays, int rowsPerArray, int d, int from, int to, A target) {
        int row = from;
        while (row < to) {
            int within = row % rowsPerArray;
            int count = Math.min(to - row, rowsPerArray - within);
            System.arraycopy(arrays[row / rowsPerArray], within * d, target, (row - from) * d, count * d);
            row += count;
        }
    }
}
