package io.kdemode.io.internal.array;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.store.OffHeapStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An array seen as rows: its first axis counts them, and the others are flattened. */
record ArrayShape(int rows, List<Integer> axes, int columns) {
    static ArrayShape of(List<Long> lengths) {
        if (lengths.isEmpty()) {
            throw new InputException("it holds a single number, not an array");
        }
        List<Integer> axes = new ArrayList<>();
        int columns = 1;
        for (long length : lengths.subList(1, lengths.size())) {
            axes.add(InputLimits.columns(length));
            columns = InputLimits.columns(columns * length);
        }
        if (columns == 0) {
            throw new InputException("its rows have no columns");
        }
        return new ArrayShape(
                InputLimits.rows(lengths.get(0)), axes.isEmpty() ? List.of(1) : List.copyOf(axes), columns);
    }

    /** Returns the data, which must fill the input after its first {@code header} bytes. */
    InputSource.Body body(InputSource input, long header, NumberType type, OffHeapStore store) throws IOException {
        long count = (long) rows * columns;
        store.expect(count);
        return input.body(header, count * type.size());
    }
}
