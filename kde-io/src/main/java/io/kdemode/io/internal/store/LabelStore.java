package io.kdemode.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Collects one text for each row, without an object for each. */
public final class LabelStore {
    private static final int BATCH = 1 << 12;

    private final SpillingBuffer texts;
    private final SpillingBuffer bounds;

    /** Rows wait here until there are enough to copy in bulk. The first row's start is the initial zero. */
    private final ByteBuffer pendingBounds = ByteBuffer.allocate(BATCH).putLong(0);

    private byte[] pending = new byte[BATCH];
    private int filled;
    private int rowStart;

    /** Starts with no rows. */
    public LabelStore(OffHeapStore store) {
        texts = new SpillingBuffer(store);
        bounds = new SpillingBuffer(store);
    }

    /** Adds a piece to the current row's text. */
    public void append(String piece) {
        byte[] bytes = piece.getBytes(UTF_8);
        append(bytes, 0, bytes.length);
    }

    /** Adds a piece, in UTF-8, to the current row's text. Pieces are joined with a comma. */
    public void append(byte[] bytes, int from, int to) {
        int length = to - from;
        if (length + 2 > pending.length - filled) {
            pending = Arrays.copyOf(pending, filled + length + BATCH);
        }
        if (filled > rowStart && length > 0) {
            pending[filled++] = ',';
            pending[filled++] = ' ';
        }
        System.arraycopy(bytes, from, pending, filled, length);
        filled += length;
    }

    /** Ends the current row's text. */
    public void endRow() {
        pendingBounds.putLong(texts.size() + filled);
        if (!pendingBounds.hasRemaining() || filled >= BATCH) {
            flush();
        }
        rowStart = filled;
    }

    private void flush() {
        texts.write(pending, filled);
        filled = 0;
        bounds.write(pendingBounds.array(), pendingBounds.position());
        pendingBounds.clear();
    }

    /** Returns the texts by row. Nothing may be added afterwards. */
    public IntFunction<String> finish() {
        flush();
        ByteStorage allTexts = texts.finish();
        ByteStorage allBounds = bounds.finish();
        return row -> {
            ByteBuffer pair = allBounds.view((long) row * Long.BYTES, 2 * Long.BYTES);
            long start = pair.getLong();
            return new String(allTexts.copy(start, (int) (pair.getLong() - start)), UTF_8);
        };
    }
}
