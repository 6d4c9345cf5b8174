package io.kdemode.io.internal.table;

import io.kdemode.io.internal.store.Labels;
import java.util.Optional;

/** The row that a reader is at. */
public interface Cells {
    /** Returns a cell's value, which is not finite if the cell is no good as a coordinate. */
    double number(int column);

    /** Returns a cell as people would read it. */
    String text(int column);

    /** Adds a cell's text to the label of the row. */
    default void label(int column, Labels labels) {
        labels.append(text(column));
    }

    /** Copies the numbers of a list cell, and tells whether they are all there and finite. */
    default boolean list(int column, double[] target, int offset) {
        return false;
    }

    /** Returns where the row is in its file, such as "line 7", if its number among the rows does not tell. */
    default Optional<String> place() {
        return Optional.empty();
    }
}
