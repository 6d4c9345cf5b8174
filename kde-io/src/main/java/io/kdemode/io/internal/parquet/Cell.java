package io.kdemode.io.internal.parquet;

import io.kdemode.io.internal.table.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import org.apache.parquet.format.RowGroup;

/** A cursor over the cells of one field in one row group. It starts before the first. */
abstract class Cell {
    static Cell open(RandomAccessFile file, RowGroup group, Field field) throws IOException {
        if (field.leaves().size() > 1) {
            return new MlVector(file, group, field);
        }
        Leaf leaf = field.leaves().get(0);
        return leaf.repetition() == 0 ? new Single(file, group, leaf) : new Many(file, group, leaf);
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

    private static final class Single extends Cell {
        private final Chunk chunk;
        private final Meaning meaning;
        private final Value value = new Value();
        private boolean present;

        Single(RandomAccessFile file, RowGroup group, Leaf leaf) throws IOException {
            chunk = new Chunk(file, group, leaf);
            meaning = Meaning.of(leaf);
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
            return present ? meaning.number().applyAsDouble(value) : Double.NaN;
        }

        @Override
        String text() {
            return present ? meaning.text().apply(value) : "";
        }
    }

    private static final class Many extends Cell {
        private final Chunk chunk;
        private final Meaning meaning;
        private double[] values = new double[16];
        private int length;
        private String fault = "";

        Many(RandomAccessFile file, RowGroup group, Leaf leaf) throws IOException {
            chunk = new Chunk(file, group, leaf);
            meaning = Meaning.of(leaf);
        }

        @Override
        void next() {
            length = 0;
            fault = "";
            do {
                if (chunk.isElement()) {
                    add(chunk.isPresent() ? meaning.number().applyAsDouble(chunk.value()) : Double.NaN);
                }
                chunk.advance();
            } while (chunk.continuesRow());
        }

        private void add(double value) {
            if (length == values.length) {
                values = Arrays.copyOf(values, 2 * Limits.columns(length + 1L));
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

    /** A vector of Spark ML. A dense one is just its values; a sparse one has a size, and the places of its values. */
    private static final class MlVector extends Cell {
        private final Single size;
        private final Many indices;
        private final Many entries;

        MlVector(RandomAccessFile file, RowGroup group, Field field) throws IOException {
            size = new Single(file, group, field.leaves().get(1));
            indices = new Many(file, group, field.leaves().get(2));
            entries = new Many(file, group, field.leaves().get(3));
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
            return size.present ? Limits.columns(Math.max(0, (long) size.number())) : entries.length;
        }

        @Override
        boolean copy(double[] target, int offset) {
            if (!size.present) {
                return entries.copy(target, offset);
            }
            int length = length();
            Damage.unless(indices.length == entries.length, "a sparse vector lacks values or indices");
            Arrays.fill(target, offset, offset + length, 0);
            for (int i = 0; i < entries.length; i++) {
                Damage.unless(indices.values[i] >= 0 && indices.values[i] < length, "a sparse index is out of range");
                target[offset + (int) indices.values[i]] = entries.values[i];
            }
            return entries.fault.isEmpty();
        }
    }
}
