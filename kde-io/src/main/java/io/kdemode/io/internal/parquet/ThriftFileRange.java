package io.kdemode.io.internal.parquet;

import io.kdemode.io.internal.source.InputLimits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TTransport;

/** A range of a file, read in order. It replaces Thrift's own transport, which needs a logger. */
final class ThriftFileRange extends TTransport {
    private final RandomAccessFile file;
    private final long end;
    private final byte[] window = new byte[512];
    private long position;
    private int cursor;
    private int filled;

    ThriftFileRange(RandomAccessFile file, long start, long length) throws IOException {
        ParquetDamage.unless(
                start >= 0 && length >= 0 && length <= file.length() - start, "a part lies beyond its end");
        this.file = file;
        position = start;
        end = start + length;
    }

    /** Parses a structure. A string or list that claims to be longer than the rest of the range is refused. */
    <T extends TBase<?, ?>> T parse(T structure) {
        try {
            structure.read(new TCompactProtocol(this, end - position, end - position));
            return structure;
        } catch (TException | StackOverflowError e) {
            throw ParquetDamage.of("its metadata cannot be read", e);
        }
    }

    byte[] take(int length) {
        checkReadBytesAvailable(length);
        InputLimits.heap(length, "a page");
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
        ParquetDamage.unless(count >= 0 && count <= end - position, "a part is shorter than it claims");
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
