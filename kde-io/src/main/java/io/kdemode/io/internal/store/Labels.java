package io.kdemode.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/** Collects one text for each row, without an object for each. */
public final class Labels {
    private final Spool texts;
    private final Spool bounds;
    private final ByteBuffer bound = ByteBuffer.allocate(Long.BYTES);

    /** Starts with no rows. */
    public Labels(Store store) {
        texts = new Spool(store);
        bounds = new Spool(store);
        bounds.write(bound.array(), Long.BYTES);
    }

    /** Appends the next row's text. */
    public void add(String label) {
        byte[] bytes = label.getBytes(UTF_8);
        texts.write(bytes, bytes.length);
        bounds.write(bound.putLong(0, texts.size()).array(), Long.BYTES);
    }

    /** Ends the collecting, and returns the texts by row. */
    public IntFunction<String> finish() {
        Bytes allTexts = texts.finish();
        Bytes allBounds = bounds.finish();
        return row -> {
            ByteBuffer pair = allBounds.view((long) row * Long.BYTES, 2 * Long.BYTES);
            long start = pair.getLong();
            return new String(allTexts.copy(start, (int) (pair.getLong() - start)), UTF_8);
        };
    }
}
