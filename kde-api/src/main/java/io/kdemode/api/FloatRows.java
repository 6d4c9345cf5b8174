package io.kdemode.api;

import java.util.Objects;

/** Float32 rows in arrays of {@code rowsPerArray} rows each. */
record FloatRows(float[][] arrays, int rowsPerArray, int dimension, int size) implements PointSet {
    @Override
    public void read(int from, int to, double[] target) {
        Objects.checkFromToIndex(from, to, size);
        for (int row = from; row < to; row++) {
            float[] source = arrays[row / rowsPerArray];
            int start = row % rowsPerArray * dimension;
            int offset = (row - from) * dimension;
            for (int k = 0; k < dimension; k++) {
                target[offset + k] = source[start + k];
            }
        }
    }

    @Override
    public void read(int from, int to, float[] target) {
        Objects.checkFromToIndex(from, to, size);
        DoubleRows.copyRows(arrays, rowsPerArray, dimension, from, to, target);
    }

    @Override
    public boolean isSinglePrecision() {
        return true;
    }
}
