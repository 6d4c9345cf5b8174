package io.kdemode.io.internal.parquet;

import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/**
 * A leaf of the schema's tree, which is what Parquet stores as a column.
 *
 * @param index its place among the leaves
 * @param name the names on the way to it, with dots between and without those that only spell out a list
 * @param definition the definition level of a value that is present
 * @param repetition how many lists it lies within
 * @param elementDefinition the definition level from which the innermost list has an element
 * @param mapped whether it is a key or a value of a map
 */
record Leaf(
        int index,
        String name,
        SchemaElement element,
        int definition,
        int repetition,
        int elementDefinition,
        boolean mapped) {
    /** Tells whether a value is held as bytes. */
    boolean isBinary() {
        Type type = element.getType();
        return type == Type.BYTE_ARRAY || type == Type.FIXED_LEN_BYTE_ARRAY || type == Type.INT96;
    }

    /** Returns the bytes of a value, or 0 if that is no fixed whole number. */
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
