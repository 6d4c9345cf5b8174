package io.kdemode.io.internal.source;

import io.kdemode.api.InputException;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.store.ByteStorage;
import io.kdemode.io.internal.store.OffHeapStore;
import io.kdemode.io.internal.store.SpillingBuffer;
import io.kdemode.io.internal.store.TemporaryFile;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A file, a pipe or an entry of an archive, unpacked if need be. */
public final class InputSource implements Closeable {
    /** A smaller file is copied, so that it need not stay open or unchanged. */
    private static final long IN_PLACE = 4 << 20;

    private static final int BUFFER = 1 << 16;

    private final InputStream stream;
    private final OffHeapStore store;
    private final @Nullable Path file;
    private final long size;
    private Progress progress = Progress.NONE;
    private boolean inPlace;
    private @Nullable TemporaryFile copy;

    /** A range of bytes that can be read at any position. */
    public record Body(ByteStorage bytes, long start, long length) {
        /** Copies a part whose place and size the file claims, after checking both. The buffer is little-endian. */
        public ByteBuffer read(long position, long count) {
            require(position, count);
            InputLimits.heap(count, "a part of the file");
            return ByteBuffer.wrap(bytes.copy(start + position, (int) count)).order(ByteOrder.LITTLE_ENDIAN);
        }

        /** Returns a part whose place and size the file claims, after checking both. */
        public Body slice(long position, long count) {
            require(position, count);
            return new Body(bytes, start + position, count);
        }

        /** Reads these bytes in order. */
        public InputStream stream() {
            return new InputStream() {
                private long done;

                @Override
                public int read() {
                    return done < length ? bytes.view(start + done++, 1).get() & 0xFF : -1;
                }

                @Override
                public int read(byte[] target, int offset, int most) {
                    int count = (int) Math.min(Math.min(most, ByteStorage.MAX_VIEW), length - done);
                    if (count > 0) {
                        bytes.view(start + done, count).get(target, offset, count);
                        done += count;
                    }
                    return count == 0 && most > 0 ? -1 : count;
                }
            };
        }

        private void require(long position, long count) {
            if (position < 0 || count < 0 || count > length - position) {
                throw new InputException("the file is damaged or cut off: a part lies beyond its end");
            }
        }
    }

    private InputSource(InputStream stream, OffHeapStore store, @Nullable Path file, long size) {
        this.stream = new BufferedInputStream(stream, BUFFER);
        this.store = store;
        this.file = file;
        this.size = size;
    }

    /** Opens a file or a named pipe. */
    public static InputSource open(Path path, OffHeapStore store, Progress progress) throws IOException {
        long size = Files.isRegularFile(path) ? Files.size(path) : 0;
        boolean seekable = size > 0 && path.getFileSystem().equals(FileSystems.getDefault());
        InputStream raw =
                new MeteredInputStream(Files.newInputStream(path), count -> progress.update("read", count, size));
        InputSource input = new InputSource(raw, store, seekable ? path : null, size);
        input.progress = progress;
        return input.unpacked();
    }

    /** Reads a stream, and leaves it open. */
    public static InputSource borrow(InputStream stream, OffHeapStore store, Progress progress) throws IOException {
        InputStream raw = new MeteredInputStream(stream, count -> progress.update("read", count, 0)) {
            @Override
            public void close() {}
        };
        return new InputSource(raw, store, null, 0).unpacked();
    }

    private static InputSource inflated(InputStream stream, OffHeapStore store) {
        return new InputSource(new MeteredInputStream(stream, InputLimits::unpacked), store, null, 0);
    }

    /** Reads an entry of a zip archive, and checks its checksum at its end, which the JDK does not. */
    public static InputSource entry(ZipFile zip, ZipEntry entry, OffHeapStore store) throws IOException {
        InputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = super.read(target, offset, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new InputException("the archive is damaged: its checksum is wrong");
                }
                return count;
            }
        };
        return inflated(checked, store);
    }

    /** Returns the content without its compression, or this source if it has none. */
    public InputSource unpacked() throws IOException {
        try {
            Compression compression = Compression.detect(peek(Compression.SIGNATURE));
            return compression == null ? this : inflated(compression.open(stream), store);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns the content as a stream. */
    public InputStream stream() {
        return stream;
    }

    /** Returns the next bytes, or as many as there are, without consuming them. */
    public byte[] peek(int count) throws IOException {
        stream.mark(count);
        byte[] head = stream.readNBytes(count);
        stream.reset();
        return head;
    }

    /** Consumes bytes of a header. */
    public ByteBuffer header(int count) throws IOException {
        byte[] bytes = InputLimits.readUpTo(stream, count, "its header");
        if (bytes.length < count) {
            throw new InputException("the file is cut off within its header");
        }
        return ByteBuffer.wrap(bytes);
    }

    /** Returns the data after a header of {@code consumed} bytes. It must be exactly {@code claimed} bytes long. */
    public Body body(long consumed, long claimed) throws IOException {
        if (file == null) {
            InputLimits.unpacked(claimed);
        } else {
            requireLength(size - consumed, claimed);
        }
        Body body = rest(consumed, claimed);
        requireLength(body.length, claimed);
        return body;
    }

    private static void requireLength(long length, long claimed) {
        if (length < claimed) {
            throw new InputException("the file is cut off: its header promises " + claimed + " bytes of data, but "
                    + length + " follow");
        }
        if (length > claimed) {
            throw new InputException(
                    "the file goes on after the " + claimed + " bytes of data that its header promises");
        }
    }

    /** Returns what follows the {@code consumed} bytes. A stream is read only until it has given more than {@code enough}. */
    public Body rest(long consumed, long enough) throws IOException {
        if (file != null && size > IN_PLACE) {
            inPlace = true;
            return new Body(store.inPlace(file, size), consumed, size - consumed);
        }
        return copy(stream, enough, store);
    }

    /** Copies a stream into a store, until it ends or has given more than {@code enough} bytes. */
    public static Body copy(InputStream stream, long enough, OffHeapStore store) throws IOException {
        SpillingBuffer spool = new SpillingBuffer(store);
        byte[] buffer = new byte[BUFFER];
        for (int count; spool.size() <= enough && (count = stream.read(buffer)) >= 0; ) {
            spool.write(buffer, count);
        }
        return new Body(spool.finish(), 0, spool.size());
    }

    /** Returns the size of the content in bytes, or 0 if that is not known before it is read. */
    public long size() {
        return size;
    }

    /** Reports progress, from 0 to 1, for a reader that uses {@link #file} and not the stream. */
    public void report(double share) {
        Interrupts.check();
        progress.update("read", (long) (share * (double) size), size);
    }

    /** Tells whether the rows are read from the file itself, which must then not change. */
    public boolean isInPlace() {
        return inPlace;
    }

    /** Returns a file with the whole content, for a format whose index is at its end. Nothing may be consumed yet. */
    public Path file() throws IOException {
        if (file != null) {
            return file;
        }
        if (copy != null) {
            return copy.path();
        }
        copy = store.scratch();
        byte[] buffer = new byte[BUFFER];
        for (int count; (count = stream.read(buffer)) >= 0; ) {
            copy.append(buffer, count);
        }
        return copy.path();
    }

    /** Opens the content from its start, for a reader that passes over it more than once. Nothing may be consumed yet. */
    public InputSource reopen() throws IOException {
        return open(file(), store, progress);
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
