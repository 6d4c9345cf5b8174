package io.kdemode.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Rows of equal length, each with a weight and perhaps a label. Rows count from 0 here, and from 1 in messages.
 *
 * <p>The factories wrap their arrays without copying, so do not modify the arrays while the set is in use. To serve
 * rows from your own storage, implement {@link #size}, {@link #dimension} and {@link #read(int, int, double[])};
 * several threads will call them at once. Coordinates that are not finite are refused by the first pass over the rows.
 *
 * @since 0.1.0
 */
public interface PointSet {
    /** Returns the number of rows, n. */
    int size();

    /** Returns the number of columns, d. */
    int dimension();

    /** Copies rows {@code from} (inclusive) to {@code to} (exclusive), one after another, to the start of an array. */
    void read(int from, int to, double[] target);

    /** Copies rows as {@link #read(int, int, double[])} does, rounded to float32. */
    default void read(int from, int to, float[] target) {
        int d = dimension();
        double[] row = new double[d];
        for (int i = from; i < to; i++) {
            read(i, i + 1, row);
            for (int k = 0; k < d; k++) {
                target[(i - from) * d + k] = (float) row[k];
            }
        }
    }

    /** Tells whether float32 holds every coordinate exactly. Passes then read floats, which is faster. */
    default boolean isSinglePrecision() {
        return false;
    }

    /** Returns the row's weight, which is finite, not negative, and 1 by default. */
    default double weight(int row) {
        return 1;
    }

    /** Returns the row's label, if it has one. */
    default Optional<String> label(int row) {
        return Optional.empty();
    }

    /** Returns a copy of one row. */
    default double[] row(int row) {
        double[] copy = new double[dimension()];
        read(row, row + 1, copy);
        return copy;
    }

    /** Returns a view of rows {@code from} (inclusive) to {@code to} (exclusive), with their weights and labels. */
    default PointSet slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size());
        return new RowRangeView(this, from, to - from);
    }

    /**
     * Returns these rows with one weight each. A weight of 3 is equivalent to three copies of the row.
     *
     * @throws InputException if the count is wrong, or a weight is negative or not finite
     */
    default PointSet withWeights(double... weights) {
        return AnnotatedRows.weighted(this, weights);
    }

    /**
     * Returns these rows with one label each.
     *
     * @throws InputException if the count is wrong
     */
    default PointSet withLabels(List<String> labels) {
        return AnnotatedRows.labelled(this, labels);
    }

    /**
     * Wraps an array of rows.
     *
     * @throws InputException if there are no rows or no columns, or the rows differ in length
     */
    static PointSet of(double[][] rows) {
        return new DoubleRows(rows, 1, ArrayShapeChecks.commonLength(rows.length, i -> rows[i].length), rows.length);
    }

    /** Wraps an array of rows, as {@link #of(double[][])} does. */
    static PointSet of(float[][] rows) {
        return new FloatRows(rows, 1, ArrayShapeChecks.commonLength(rows.length, i -> rows[i].length), rows.length);
    }

    /**
     * Wraps rows that lie one after another in a flat array.
     *
     * @throws InputException if the array is empty or does not divide into rows of that dimension
     */
    static PointSet of(double[] values, int dimension) {
        int size = ArrayShapeChecks.rowCount(values.length, dimension);
        return new DoubleRows(new double[][] {values}, size, dimension, size);
    }

    /** Wraps a flat array, as {@link #of(double[], int)} does. */
    static PointSet of(float[] values, int dimension) {
        int size = ArrayShapeChecks.rowCount(values.length, dimension);
        return new FloatRows(new float[][] {values}, size, dimension, size);
    }

    /**
     * Joins sets end to end without copying. Use it to build a set of more than 2³¹ numbers from arrays.
     *
     * @throws InputException if there are no parts, or their dimensions differ
     */
    static PointSet concat(List<? extends PointSet> parts) {
        return parts.size() == 1 ? parts.get(0) : new ConcatenatedRows(parts);
    }
}
