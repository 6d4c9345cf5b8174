package io.kdemode.io.internal.source;

import io.kdemode.api.internal.Interrupts;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Counts the bytes of a stream, reports the count about once a megabyte, and stops on an interrupt. */
class MeteredInputStream extends InputStream {
    private final InputStream source;
    private final LongConsumer listener;
    private long count;

    MeteredInputStream(InputStream source, LongConsumer listener) {
        this.source = source;
        this.listener = listener;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Interrupts.check();
        int got = source.read(target, offset, length);
        long before = count;
        count += Math.max(got, 0);
        if (count >> 20 != before >> 20) {
            listener.accept(count);
        }
        return got;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
