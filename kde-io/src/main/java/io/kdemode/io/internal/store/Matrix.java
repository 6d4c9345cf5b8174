package io.kdemode.io.internal.store;

import io.kdemode.api.PointSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;

/** Rows of fixed-width numbers, converted as they are read. Each block of rows may have a type of its own. */
public final class Matrix implements PointSet {
    /** Where a block's first number lies, and how many bytes lie between the end of one row and the next. */
    public record Block(long start, Dtype type, ByteOrder order, int gap) {}

    /** Converts a run of numbers into an array of floats or of doubles. */
    @FunctionalInterface
    private interface Decoder<T> {
        void decode(Dtype type, ByteBuffer source, T target, int offset, int count);
    }

    private final Bytes bytes;
    private final List<Block> blocks;
    private final int rowsPerBlock;
    private final int size;
    private final int dimension;
    private final boolean singlePrecision;

    Matrix(Bytes bytes, List<Block> blocks, int rowsPerBlock, int size, int dimension, boolean singlePrecision) {
        this.bytes = bytes;
        this.blocks = blocks;
        this.rowsPerBlock = rowsPerBlock;
        this.size = size;
        this.dimension = dimension;
        this.singlePrecision = singlePrecision;
    }

    /** Serves one block. */
    public Matrix(Bytes bytes, Block block, int size, int dimension) {
        this(bytes, List.of(block), size, size, dimension, block.type.isSinglePrecision());
    }

    /** Returns the same rows, of which the caller has seen that float32 holds them. */
    public Matrix asSinglePrecision() {
        return new Matrix(bytes, blocks, rowsPerBlock, size, dimension, true);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public boolean isSinglePrecision() {
        return singlePrecision;
    }

    @Override
    public void read(int from, int to, double[] target) {
        read(from, to, target, Dtype::decode);
    }

    @Override
    public void read(int from, int to, float[] target) {
        read(from, to, target, Dtype::decode);
    }

    private <T> void read(int from, int to, T target, Decoder<T> decoder) {
        Objects.checkFromToIndex(from, to, size);
        int offset = 0;
        for (int row = from; row < to; ) {
            Block block = blocks.get(row / rowsPerBlock);
            int within = row % rowsPerBlock;
            int width = block.type.size();
            int rows = block.gap == 0 ? Math.min(to - row, rowsPerBlock - within) : 1;
            long position = block.start + within * ((long) dimension * width + block.gap);
            for (int left = Math.multiplyExact(rows, dimension); left > 0; ) {
                int count = Math.min(left, Bytes.MAX_VIEW / width);
                decoder.decode(
                        block.type, bytes.view(position, count * width).order(block.order), target, offset, count);
                position += (long) count * width;
                offset += count;
                left -= count;
            }
            row += rows;
        }
    }
}
