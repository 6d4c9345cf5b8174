package io.kdemode.io.internal.parquet;

import io.kdemode.io.internal.table.FileColumn.Kind;
import io.kdemode.io.internal.table.PandasIndex;
import java.util.ArrayList;
import java.util.List;

/**
 * A column as its user knows it: one leaf, or the four in which Spark ML keeps a vector that may be sparse.
 *
 * @param kind LIST for lists of numbers, whose length only the rows can tell
 */
record ParquetField(String name, Kind kind, List<LeafColumn> leaves) {
    private static final List<String> VECTOR = List.of(".type", ".size", ".indices", ".values");

    static List<ParquetField> all(ParquetFooter footer, PandasIndex index) {
        List<ParquetField> fields = new ArrayList<>();
        List<LeafColumn> rest = footer.leaves();
        for (int i = 0; i < rest.size(); ) {
            List<LeafColumn> next = rest.subList(i, Math.min(rest.size(), i + VECTOR.size()));
            LeafColumn leaf = next.get(0);
            String owner = leaf.name().substring(0, Math.max(0, leaf.name().lastIndexOf('.')));
            ParquetField field = isVector(owner, next)
                    ? new ParquetField(owner, Kind.LIST, next)
                    : new ParquetField(leaf.name(), kind(leaf, index), List.of(leaf));
            fields.add(field);
            i += field.leaves.size();
        }
        return fields;
    }

    private static boolean isVector(String owner, List<LeafColumn> leaves) {
        boolean fits = leaves.size() == VECTOR.size();
        for (int i = 0; fits && i < leaves.size(); i++) {
            LeafColumn leaf = leaves.get(i);
            fits = leaf.name().equals(owner + VECTOR.get(i))
                    && leaf.repetition() == i / 2
                    && LogicalTypeDecoder.of(leaf).kind() == Kind.NUMBER;
        }
        return fits;
    }

    private static Kind kind(LeafColumn leaf, PandasIndex index) {
        Kind kind = LogicalTypeDecoder.of(leaf).kind();
        if (leaf.repetition() > 0) {
            return leaf.repetition() == 1 && kind == Kind.NUMBER && !leaf.inMap() ? Kind.LIST : Kind.OTHER;
        }
        return index.kindOf(leaf.name(), kind);
    }
}
