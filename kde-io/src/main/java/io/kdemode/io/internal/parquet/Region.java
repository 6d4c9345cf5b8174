package io.kdemode.io.internal.parquet;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TTransport;

/** A stretch of a file, read from front to back. It stands in for Thrift's own transport, which needs a logger. */
final class Region extends TTransport {
    private final RandomAccessFile file;
    private final long end;
    private final byte[] window = new byte[512];
    private long position;
    private int cursor;
    private int filled;

    Region(RandomAccessFile file, long start, long length) throws IOException {
        Damage.unless(start >= 0 && length >= 0 && length <= file.length() - start, "a part lies beyond its end");
        this.file = file;
        position = start;
        end = start + length;
    }

    /** Fills a structure. No text or list in it is believed to be longer than what is left. */
    <T extends TBase<?, ?>> T parse(T structure) {
        try {
            structure.read(new TCompactProtocol(this, end - position, end - position));
            return structure;
        } catch (TException | StackOverflowError e) {
            throw Damage.of("its metadata cannot be read", e);
        }
    }

    byte[] take(int length) {
        checkReadBytesAvailable(length);
        byte[] bytes = new byte[length];
        fetch(bytes, length);
        position += length;
        cursor = filled;
        return bytes;
    }

    private void fetch(byte[] target, int length) {
        try {
            file.seek(position);
            file.readFully(target, 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        checkReadBytesAvailable(length);
        if (cursor == filled) {
            cursor = 0;
            filled = (int) Math.min(window.length, end - position);
            fetch(window, filled);
        }
        int count = Math.min(length, filled - cursor);
        System.arraycopy(window, cursor, target, offset, count);
        cursor += count;
        position += count;
        return count;
    }

    @Override
    public void checkReadBytesAvailable(long count) {
        Damage.unless(count >= 0 && count <= end - position, "a part is shorter than it claims");
    }

    @Override
    public TConfiguration getConfiguration() {
        return TConfiguration.DEFAULT;
    }

    @Override
    public void write(byte[] source, int offset, int length) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void updateKnownMessageSize(long size) {}

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void open() {}

    @Override
    public void close() {}
}
