package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Copies chosen rows out of a dataset. */
public final class Fetch {
    private Fetch() {}

    private record Row(
            double[] values, double weight, @Nullable String label) implements Serializable {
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
            Map<Long, Row> found =
                    dataset.run(new Scan(Arrays.stream(indices).sorted().toArray()));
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

    @SuppressWarnings("NonApiType") // A result must be of a serializable type.
    private record Scan(long[] sorted) implements Pass<HashMap<Long, Row>> {
        @Override
        public HashMap<Long, Row> apply(RowBlock block) {
            HashMap<Long, Row> found = new HashMap<>();
            for (int row = 0; row < block.rows().size(); row++) {
                if (Arrays.binarySearch(sorted, block.index(row)) >= 0) {
                    found.put(block.index(row), Row.of(block.rows(), row));
                }
            }
            return found;
        }

        @Override
        public HashMap<Long, Row> merge(HashMap<Long, Row> earlier, HashMap<Long, Row> later) {
            earlier.putAll(later);
            return earlier;
        }
    }
}
