package io.kdemode.api;

import java.util.function.IntUnaryOperator;

/** Checks that arrays have the shape of a table. */
final class ArrayShapeChecks {
    private ArrayShapeChecks() {}

    static int commonLength(int rows, IntUnaryOperator length) {
        if (rows == 0) {
            throw new InputException("there are no rows");
        }
        int d = length.applyAsInt(0);
        if (d == 0) {
            throw new InputException("row 1 has no columns");
        }
        for (int i = 1; i < rows; i++) {
            if (length.applyAsInt(i) != d) {
                throw new InputException(
                        "row " + (i + 1) + " has " + length.applyAsInt(i) + " columns, but row 1 has " + d);
            }
        }
        return d;
    }

    static int rowCount(int values, int dimension) {
        if (dimension <= 0) {
            throw new InputException("the dimension must be positive, not " + dimension);
        }
        if (values == 0) {
            throw new InputException("there are no rows");
        }
        if (values % dimension != 0) {
            throw new InputException(values + " numbers do not divide into rows of " + dimension);
        }
        return values / dimension;
    }
}
