package io.kdemode.io.internal.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Collects rows, and stores each block of them in the smallest type that holds it exactly. */
public final class StoredMatrixBuilder {
    private static final int BLOCK_NUMBERS = 1 << 14;

    private final OffHeapStore store;
    private final SpillingBuffer spool;
    private final int dimension;
    private final int rowsPerBlock;
    private final double[] pending;
    private final ByteBuffer encoded;
    private final List<StoredMatrix.Block> blocks = new ArrayList<>();
    private int filled;
    private int size;
    private boolean singlePrecision = true;

    /** Starts with no rows. */
    public StoredMatrixBuilder(OffHeapStore store, int dimension) {
        this.store = store;
        this.dimension = dimension;
        spool = new SpillingBuffer(store);
        rowsPerBlock = Math.max(1, BLOCK_NUMBERS / dimension);
        pending = new double[rowsPerBlock * dimension];
        encoded = ByteBuffer.allocate(pending.length * Double.BYTES).order(ByteOrder.nativeOrder());
    }

    /** Appends the row that starts at an offset of an array. */
    public void add(double[] values, int offset) {
        System.arraycopy(values, offset, pending, filled, dimension);
        filled += dimension;
        size++;
        if (filled == pending.length) {
            flush();
        }
    }

    private void flush() {
        NumberType type = encodeBytes() ? NumberType.U8 : encodeFloats() ? NumberType.F32 : NumberType.F64;
        if (type == NumberType.F64) {
            encoded.asDoubleBuffer().put(pending, 0, filled);
            singlePrecision = false;
        }
        blocks.add(new StoredMatrix.Block(spool.size(), type, encoded.order(), 0));
        store.expect(filled);
        spool.write(encoded.array(), filled * type.size());
        filled = 0;
    }

    private boolean encodeBytes() {
        byte[] bytes = encoded.array();
        for (int i = 0; i < filled; i++) {
            int value = (int) pending[i] & 0xFF;
            if (value != pending[i]) {
                return false;
            }
            bytes[i] = (byte) value;
        }
        return true;
    }

    private boolean encodeFloats() {
        for (int i = 0; i < filled; i++) {
            float value = (float) pending[i];
            if (value != pending[i]) {
                return false;
            }
            encoded.putFloat(i * Float.BYTES, value);
        }
        return true;
    }

    /** Returns the rows. Nothing may be added afterwards. */
    public StoredMatrix finish() {
        if (filled > 0) {
            flush();
        }
        return new StoredMatrix(spool.finish(), blocks, rowsPerBlock, size, dimension, singlePrecision);
    }
}
