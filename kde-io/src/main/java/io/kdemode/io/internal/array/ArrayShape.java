package io.kdemode.io.internal.array;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.store.OffHeapStore;
import io.kdemode.io.internal.store.StoredMatrix;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.ReadJob;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** An array seen as rows: its first axis counts them, and the others are flattened. */
public record ArrayShape(int rows, List<Integer> axes, int columns) {
    /** Checks the lengths of an array's axes against the limits. */
    public static ArrayShape of(List<Long> lengths) {
        if (lengths.isEmpty()) {
            throw new InputException("it holds a single number, not an array");
        }
        List<Integer> axes = new ArrayList<>();
        int columns = 1;
        if (lengths.stream().anyMatch(length -> length < 0)) {
            throw new InputException("the file is damaged: an axis has a negative length");
        }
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
        store.expect((long) rows * columns);
        return input.body(header, bytes(type));
    }

    /** Returns the size of the data in bytes. */
    public long bytes(NumberType type) {
        return (long) rows * columns * type.size();
    }

    /** Applies the user's options to data in C order, which must be of this shape. */
    public FileRows select(InputSource.Body data, NumberType type, ByteOrder order, ReadJob job) {
        return ArrayRows.select(
                new StoredMatrix(data.bytes(), new StoredMatrix.Block(data.start(), type, order, 0), rows, columns),
                type,
                axes,
                job);
    }
}
