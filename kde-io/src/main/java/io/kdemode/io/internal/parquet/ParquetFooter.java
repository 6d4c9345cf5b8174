package io.kdemode.io.internal.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputLimits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/** The metadata at the end of a Parquet file: its schema and row groups. */
final class ParquetFooter {
    private static final int TRAILER = 8;
    private static final int MAX_DEPTH = 100;

    private final FileMetaData meta;
    private final List<LeafColumn> leaves = new ArrayList<>();

    ParquetFooter(RandomAccessFile file) throws IOException {
        long end = Math.max(0, file.length() - TRAILER);
        byte[] trailer = new ThriftFileRange(file, end, file.length() - end).take((int) (file.length() - end));
        String text = new String(trailer, ISO_8859_1);
        if (text.endsWith("PARE")) {
            throw new InputException("it is encrypted; save it without encryption");
        }
        if (end == 0 || !text.endsWith("PAR1")) {
            throw new InputException("it does not end as a Parquet file does; it may be cut off");
        }
        int length = ParquetBytes.wrap(trailer).getInt();
        meta = new ThriftFileRange(file, end - length, length).parse(new FileMetaData());
        Iterator<SchemaElement> elements = meta.getSchema().iterator();
        descend(new LeafColumn(0, "", elements.next(), 0, 0, 0, false), elements, 0, 0);
        long rows = 0;
        for (RowGroup group : meta.getRow_groups()) {
            ParquetDamage.unless(
                    group.getColumnsSize() == leaves.size(), "a row group does not have the schema's columns");
            ParquetDamage.unless(group.getNum_rows() >= 0, "a row group has a negative size");
            rows += InputLimits.rows(group.getNum_rows());
        }
        InputLimits.rows(rows);
    }

    /**
     * Collects the leaves below a group, which is described as if it were a leaf itself.
     *
     * @param listLevels how many of the next levels are only the wrappers of a list, as "list" and "element" do
     */
    private void descend(LeafColumn group, Iterator<SchemaElement> elements, int depth, int listLevels) {
        ParquetDamage.unless(depth < MAX_DEPTH, "its schema is nested too deeply");
        int children = group.element().getNum_children();
        for (int i = 0; i < children; i++) {
            SchemaElement child = elements.next();
            boolean repeated = child.getRepetition_type() == FieldRepetitionType.REPEATED;
            boolean named = listLevels == 0 || children > 1;
            int definition = group.definition() + (child.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
            LeafColumn node = new LeafColumn(
                    InputLimits.columns(leaves.size()),
                    !named ? group.name() : depth == 0 ? child.getName() : group.name() + "." + child.getName(),
                    child,
                    definition,
                    group.repetition() + (repeated ? 1 : 0),
                    repeated ? definition : group.elementDefinition(),
                    group.inMap() || isMap(child));
            if (child.getNum_children() > 0 || !child.isSetType()) {
                descend(node, elements, depth + 1, isList(child) ? 2 : named ? 0 : listLevels - 1);
            } else {
                leaves.add(node);
            }
        }
    }

    private static boolean isList(SchemaElement group) {
        return group.getConverted_type() == ConvertedType.LIST
                || (group.isSetLogicalType() && group.getLogicalType().isSetLIST());
    }

    private static boolean isMap(SchemaElement group) {
        return group.getConverted_type() == ConvertedType.MAP
                || group.getConverted_type() == ConvertedType.MAP_KEY_VALUE
                || (group.isSetLogicalType() && group.getLogicalType().isSetMAP());
    }

    /** Returns the value of a key in the file's metadata, or null. */
    @Nullable
    String metadata(String key) {
        for (KeyValue entry : meta.isSetKey_value_metadata() ? meta.getKey_value_metadata() : List.<KeyValue>of()) {
            if (entry.getKey().equals(key)) {
                return entry.getValue();
            }
        }
        return null;
    }

    List<LeafColumn> leaves() {
        return leaves;
    }

    /** Returns the row groups that have rows. */
    List<RowGroup> groups() {
        return meta.getRow_groups().stream()
                .filter(group -> group.getNum_rows() > 0)
                .toList();
    }
}
