package io.kdemode.io.internal.source;

import io.kdemode.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The largest inputs that are read. Anything larger is refused. */
public final class InputLimits {
    /** The most columns in a row. */
    public static final int COLUMNS = 1 << 22;

    /** The most rows in a set. */
    public static final int ROWS = Integer.MAX_VALUE;

    /** The most bytes in a line of text. */
    public static final int LINE = 128 << 20;

    /** The most bytes that one compressed input may unpack to. */
    public static final long UNPACKED = 64L << 30;

    private static final int FIRST_ALLOCATION = 2 << 20;

    private InputLimits() {}

    /** Returns a number of columns that is within the limit. */
    public static int columns(long count) {
        if (count > COLUMNS) {
            throw new InputException("a row has more than " + COLUMNS + " columns, which is the limit");
        }
        return (int) count;
    }

    /** Returns a number of rows that is within the limit. */
    public static int rows(long count) {
        if (count > ROWS) {
            throw new InputException("there are more than " + ROWS + " rows, which is the limit");
        }
        return (int) count;
    }

    /** Refuses a number of unpacked bytes that is beyond the limit. */
    public static void unpacked(long count) {
        if (count > UNPACKED) {
            throw new InputException("it unpacks to more than " + (UNPACKED >> 30)
                    + " GiB, which is the limit; unpack it yourself if that is right");
        }
    }

    /** Returns the most bytes of the heap that one purpose may take. */
    public static long heapRoom() {
        return Runtime.getRuntime().maxMemory() / 4 * 3;
    }

    /** Refuses to put more bytes on the heap for one purpose than it has room for. */
    public static void heap(long bytes, String what) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > Integer.MAX_VALUE - Long.BYTES) {
            throw new InputException(what + " takes more than 2 GiB, which is the limit");
        }
        if (bytes > heapRoom()) {
            throw new InputException(what + " takes " + (bytes >> 20) + " MiB, but Java was given " + (heap >> 20)
                    + "; if the file is sound, allow more, as with JAVA_OPTS=-Xmx8g");
        }
    }

    /** Reads at most as many bytes as a file claims. The array grows as they arrive, so a false claim allocates little. */
    public static byte[] readUpTo(InputStream in, long claimed, String what) throws IOException {
        byte[] bytes = new byte[(int) Math.min(claimed, FIRST_ALLOCATION)];
        int size = in.readNBytes(bytes, 0, bytes.length);
        while (size == bytes.length && size < claimed) {
            long next = Math.min(claimed, 4L * size);
            heap(next, what);
            bytes = Arrays.copyOf(bytes, (int) next);
            size += in.readNBytes(bytes, size, bytes.length - size);
        }
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }

    /** Returns the error for a line that is beyond the limit. */
    public static InputException longLine(long line) {
        return new InputException("line " + line + " is longer than " + (LINE >> 20)
                + " MiB, which is the limit, or opens a quote that is never closed");
    }
}
