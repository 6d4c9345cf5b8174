package io.kdemode.io.internal.parquet;

import io.kdemode.io.internal.source.InputLimits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import org.apache.parquet.format.RowGroup;

/** A cursor over the cells of one field in one row group. It starts before the first. */
abstract class FieldCursor {
    static FieldCursor open(RandomAccessFile file, RowGroup group, ParquetField field) throws IOException {
        if (field.leaves().size() > 1) {
            return new MlVector(file, group, field);
        }
        LeafColumn leaf = field.leaves().get(0);
        return leaf.repetition() == 0 ? new Scalar(file, group, leaf) : new NumberList(file, group, leaf);
    }

    abstract void next();

    /** Tells whether this is the last cell. */
    abstract boolean isLast();

    /** Returns a single value, or NaN for a null. */
    double number() {
        return Double.NaN;
    }

    /** Returns a single value as text, or the first element of a list that is not finite. */
    abstract String text();

    /** Returns the length of a list, or 0 for a null. */
    int length() {
        return 0;
    }

    /** Copies a list, and tells whether all of it is finite. */
    boolean copy(double[] target, int offset) {
        return false;
    }

    private static final class Scalar extends FieldCursor {
        private final ColumnChunkCursor chunk;
        private final LogicalTypeDecoder decoder;
        private final RawValue value = new RawValue();
        private boolean present;

        Scalar(RandomAccessFile file, RowGroup group, LeafColumn leaf) throws IOException {
            chunk = new ColumnChunkCursor(file, group, leaf);
            decoder = LogicalTypeDecoder.of(leaf);
        }

        @Override
        void next() {
            present = chunk.isPresent();
            value.bits = chunk.value().bits;
            value.bytes = chunk.value().bytes;
            chunk.advance();
        }

        @Override
        boolean isLast() {
            return chunk.hasEnded();
        }

        @Override
        double number() {
            return present ? decoder.number().applyAsDouble(value) : Double.NaN;
        }

        @Override
        String text() {
            return present ? decoder.text().apply(value) : "";
        }
    }

    private static final class NumberList extends FieldCursor {
        private final ColumnChunkCursor chunk;
        private final LogicalTypeDecoder decoder;
        private double[] values = new double[16];
        private int length;
        private String fault = "";

        NumberList(RandomAccessFile file, RowGroup group, LeafColumn leaf) throws IOException {
            chunk = new ColumnChunkCursor(file, group, leaf);
            decoder = LogicalTypeDecoder.of(leaf);
        }

        @Override
        void next() {
            length = 0;
            fault = "";
            do {
                if (chunk.isElement()) {
                    add(chunk.isPresent() ? decoder.number().applyAsDouble(chunk.value()) : Double.NaN);
                }
                chunk.advance();
            } while (chunk.continuesRow());
        }

        private void add(double value) {
            if (length == values.length) {
                values = Arrays.copyOf(values, 2 * InputLimits.columns(length + 1L));
            }
            values[length++] = value;
            if (!Double.isFinite(value) && fault.isEmpty()) {
                fault = chunk.isPresent() ? Double.toString(value) : "null";
            }
        }

        @Override
        boolean isLast() {
            return chunk.hasEnded();
        }

        @Override
        String text() {
            return fault;
        }

        @Override
        int length() {
            return length;
        }

        @Override
        boolean copy(double[] target, int offset) {
            System.arraycopy(values, 0, target, offset, length);
            return fault.isEmpty();
        }
    }

    /** A vector of Spark ML. A dense one is just its values; a sparse one has a size, and the indices of its values. */
    private static final class MlVector extends FieldCursor {
        private final Scalar size;
        private final NumberList indices;
        private final NumberList entries;

        MlVector(RandomAccessFile file, RowGroup group, ParquetField field) throws IOException {
            size = new Scalar(file, group, field.leaves().get(1));
            indices = new NumberList(file, group, field.leaves().get(2));
            entries = new NumberList(file, group, field.leaves().get(3));
        }

        @Override
        void next() {
            size.next();
            indices.next();
            entries.next();
        }

        @Override
        boolean isLast() {
            return size.isLast() && indices.isLast() && entries.isLast();
        }

        @Override
        String text() {
            return entries.text();
        }

        @Override
        int length() {
            return size.present ? InputLimits.columns(Math.max(0, (long) size.number())) : entries.length;
        }

        @Override
        boolean copy(double[] target, int offset) {
            if (!size.present) {
                return entries.copy(target, offset);
            }
            int length = length();
            ParquetDamage.unless(indices.length == entries.length, "a sparse vector lacks values or indices");
            Arrays.fill(target, offset, offset + length, 0);
            for (int i = 0; i < entries.length; i++) {
                ParquetDamage.unless(
                        indices.values[i] >= 0 && indices.values[i] < length, "a sparse index is out of range");
                target[offset + (int) indices.values[i]] = entries.values[i];
            }
            return entries.fault.isEmpty();
        }
    }
}
