package io.kdemode.io.internal.table;

import io.kdemode.api.InputException;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.store.Bytes;
import io.kdemode.io.internal.store.Scratch;
import io.kdemode.io.internal.store.Spool;
import io.kdemode.io.internal.store.Store;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** A file, a pipe or an entry of an archive, unpacked if need be. */
public final class Input implements Closeable {
    /** A smaller file is copied, so that it need not stay open or unchanged. */
    private static final long IN_PLACE = 4 << 20;

    private static final int BUFFER = 1 << 16;

    private final InputStream stream;
    private final Store store;
    private final @Nullable Path file;
    private final long size;
    private Progress progress = Progress.NONE;
    private boolean inPlace;

    /** Bytes at hand, which begin at {@code start}. */
    public record Body(Bytes bytes, long start, long length) {}

    private Input(InputStream stream, Store store, @Nullable Path file, long size) {
        this.stream = new BufferedInputStream(stream, BUFFER);
        this.store = store;
        this.file = file;
        this.size = size;
    }

    /** Opens a file or a named pipe. */
    public static Input open(Path path, Store store, Progress progress) throws IOException {
        long size = Files.isRegularFile(path) ? Files.size(path) : 0;
        boolean seekable = size > 0 && path.getFileSystem().equals(FileSystems.getDefault());
        InputStream raw = new Meter(Files.newInputStream(path), count -> progress.update("read", count, size));
        Input input = new Input(raw, store, seekable ? path : null, size);
        input.progress = progress;
        return input.unpacked();
    }

    /** Reads a stream, and leaves it open. */
    public static Input borrow(InputStream stream, Store store, Progress progress) throws IOException {
        InputStream raw = new Meter(stream, count -> progress.update("read", count, 0)) {
            @Override
            public void close() {}
        };
        return new Input(raw, store, null, 0).unpacked();
    }

    /** Reads a stream that comes out of a decompressor. */
    public static Input inflated(InputStream stream, Store store) {
        return new Input(new Meter(stream, Limits::unpacked), store, null, 0);
    }

    private Input unpacked() throws IOException {
        try {
            return Arrays.equals(peek(3), new byte[] {0x1F, (byte) 0x8B, 8})
                    ? inflated(Gzip.open(stream), store)
                    : this;
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** A class of its own, so that other inputs do not load the library. */
    private static final class Gzip {
        /** The JDK's decoder ends without a word where a later member is damaged, or is late in a pipe. */
        static InputStream open(InputStream packed) throws IOException {
            return GzipCompressorInputStream.builder()
                    .setInputStream(packed)
                    .setDecompressConcatenated(true)
                    .get();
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
        byte[] bytes = stream.readNBytes(count);
        if (bytes.length < count) {
            throw new InputException("the file is cut off within its header");
        }
        return ByteBuffer.wrap(bytes);
    }

    /** Returns what follows a header of {@code consumed} bytes, which claimed that exactly so many bytes would. */
    public Body body(long consumed, long claimed) throws IOException {
        if (file == null) {
            Limits.unpacked(claimed);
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

    /** Returns what follows the {@code consumed} bytes. A stream is abandoned once it has given more than enough. */
    public Body rest(long consumed, long enough) throws IOException {
        if (file != null && size > IN_PLACE) {
            inPlace = true;
            return new Body(store.inPlace(file, size), consumed, size - consumed);
        }
        Spool spool = new Spool(store);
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

    /** Says what share is done, for a reader that goes to {@link #file} itself. */
    public void report(double share) {
        Interrupts.check();
        progress.update("read", (long) (share * (double) size), size);
    }

    /** Tells whether the rows may be served from the file itself, which must then be left alone. */
    public boolean isInPlace() {
        return inPlace;
    }

    /** Returns a file with the whole content, for a format whose index is at its end. Nothing may be consumed yet. */
    public Path file() throws IOException {
        if (file != null) {
            return file;
        }
        Scratch copy = store.scratch();
        byte[] buffer = new byte[BUFFER];
        for (int count; (count = stream.read(buffer)) >= 0; ) {
            copy.append(buffer, count);
        }
        return copy.path();
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
