package io.kdemode.io.internal.parquet;

import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/**
 * A leaf of the schema's tree, which is what Parquet stores as a column.
 *
 * @param index its place among the leaves
 * @param name its path in the schema, joined with dots, without the wrapper levels of lists
 * @param definition the definition level of a value that is present
 * @param repetition how many lists it lies within
 * @param elementDefinition the definition level from which the innermost list has an element
 * @param inMap whether it is a key or a value of a map
 */
record LeafColumn(
        int index,
        String name,
        SchemaElement element,
        int definition,
        int repetition,
        int elementDefinition,
        boolean inMap) {
    /** Tells whether a value is held as bytes. */
    boolean isBinary() {
        Type type = element.getType();
        return type == Type.BYTE_ARRAY || type == Type.FIXED_LEN_BYTE_ARRAY || type == Type.INT96;
    }

    /** Returns the size of a value in bytes, or 0 for booleans and values of variable size. */
    int width() {
        return switch (element.getType()) {
            case BOOLEAN, BYTE_ARRAY -> 0;
            case INT32, FLOAT -> Integer.BYTES;
            case INT64, DOUBLE -> Long.BYTES;
            case INT96 -> Long.BYTES + Integer.BYTES;
            case FIXED_LEN_BYTE_ARRAY -> element.getType_length();
        };
    }
}
