package io.kdemode.io.internal.binary;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.store.Dtype;
import io.kdemode.io.internal.store.Store;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An array seen as rows: its first axis counts them, and the others are flattened. */
record Shape(int rows, List<Integer> axes, int columns) {
    static Shape of(List<Long> lengths) {
        if (lengths.isEmpty()) {
            throw new InputException("it holds a single number, not an array");
        }
        List<Integer> axes = new ArrayList<>();
        int columns = 1;
        for (long length : lengths.subList(1, lengths.size())) {
            axes.add(Limits.columns(length));
            columns = Limits.columns(columns * length);
        }
        if (columns == 0) {
            throw new InputException("its rows have no columns");
        }
        return new Shape(Limits.rows(lengths.get(0)), axes.isEmpty() ? List.of(1) : List.copyOf(axes), columns);
    }

    /** Consumes the numbers, which follow a header of so many bytes and end the input. */
    Input.Body body(Input input, long header, Dtype type, Store store) throws IOException {
        long count = (long) rows * columns;
        store.expect(count);
        return input.body(header, count * type.size());
    }
}
