package io.kdemode.io.internal.arrow;

import io.kdemode.io.internal.table.FileColumn.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.apache.arrow.flatbuf.Field;

/** The values that a dictionary-encoded column refers to. A stream may send them in several batches. */
final class ArrowDictionary {
    private final List<ArrowBatch> pending = new ArrayList<>();

    /** The decoded batches, each under the index of its first value. */
    private final NavigableMap<Long, ArrowVector> parts = new TreeMap<>();

    private long size;

    void add(ArrowBatch batch) {
        pending.add(batch);
    }

    /** Returns the column that results from looking up indices. Only the field says what type the values have. */
    ArrowVector decode(Field field, ArrowVector indices) {
        for (ArrowBatch batch : pending) {
            parts.put(size, batch.dictionaryValues(field));
            size += batch.rows();
        }
        pending.clear();
        if (parts.isEmpty()) {
            return ArrowVector.EMPTY;
        }
        ArrowVector first = parts.firstEntry().getValue();
        if (first.kind() == Kind.LIST) {
            return ArrowVector.OTHER;
        }
        return new ArrowVector(
                first.kind(),
                indices.valid(),
                row -> lookUp(indices, row, ArrowVector::numberOrNaN),
                row -> lookUp(indices, row, ArrowVector::textOrEmpty),
                null,
                first.unmarked());
    }

    private <T> T lookUp(ArrowVector indices, long row, BiFunction<ArrowVector, Long, T> read) {
        long index = (long) indices.number().applyAsDouble(row);
        Map.Entry<Long, ArrowVector> part = parts.floorEntry(index);
        if (part == null || index >= size) {
            throw ArrowMessages.damaged("an index lies beyond its dictionary");
        }
        return read.apply(part.getValue(), index - part.getKey());
    }
}
