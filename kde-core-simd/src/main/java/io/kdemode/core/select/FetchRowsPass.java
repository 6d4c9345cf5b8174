package io.kdemode.core.select;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Copies chosen rows out of a dataset. */
public record FetchRowsPass(long[] sorted) implements Pass<LongObjectHashMap<FetchRowsPass.Row>> {
    record Row(double[] values, double weight, @Nullable String label) implements Serializable {
        static Row of(PointSet rows, int row) {
            return new Row(rows.row(row), rows.weight(row), rows.label(row).orElse(null));
        }
    }

    /** Returns one or more rows, with their weights and labels, in the order given. */
    public static PointSet rows(Dataset dataset, long[] indices) {
        for (long index : indices) {
            Objects.checkIndex(index, dataset.size());
        }
        Optional<PointSet> local = dataset.points();
        Row[] rows = new Row[indices.length];
        if (local.isPresent()) {
            Arrays.setAll(rows, i -> Row.of(local.get(), (int) indices[i]));
        } else {
            LongObjectHashMap<Row> found = dataset.run(
                    new FetchRowsPass(Arrays.stream(indices).sorted().toArray()));
            Arrays.setAll(rows, i -> Objects.requireNonNull(found.get(indices[i])));
        }
        PointSet copy = PointSet.of(Arrays.stream(rows).map(Row::values).toArray(double[][]::new))
                .withWeights(Arrays.stream(rows).mapToDouble(Row::weight).toArray());
        return Arrays.stream(rows).allMatch(row -> row.label() == null)
                ? copy
                : copy.withLabels(Arrays.stream(rows)
                        .map(row -> Objects.requireNonNullElse(row.label(), ""))
                        .toList());
    }

    @Override
    public LongObjectHashMap<Row> apply(RowBlock block) {
        LongObjectHashMap<Row> found = new LongObjectHashMap<>();
        for (int row = 0; row < block.rows().size(); row++) {
            if (Arrays.binarySearch(sorted, block.index(row)) >= 0) {
                found.put(block.index(row), Row.of(block.rows(), row));
            }
        }
        return found;
    }

    @Override
    public LongObjectHashMap<Row> merge(LongObjectHashMap<Row> earlier, LongObjectHashMap<Row> later) {
        earlier.putAll(later);
        return earlier;
    }
}
