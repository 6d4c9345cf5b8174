package io.kdemode.io.internal.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.OffHeapStore;
import io.kdemode.io.internal.store.SpillingBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Copies a chunked data set into C order. It holds one band at a time: the chunks that share their rows. */
final class Hdf5ChunkAssembler {
    private final Hdf5Storage storage;
    private final long[] shape;
    private final int[] chunkShape;
    private final int elementSize;
    private final int chunkBytes;
    private final Hdf5Filters filters;

    private Hdf5ChunkAssembler(Hdf5Storage storage, ObjectHeader header, long[] shape, int elementSize) {
        this.storage = storage;
        this.shape = shape;
        this.elementSize = elementSize;
        chunkShape = Hdf5ChunkIndex.chunkShape(header.getMessageOfType(DataLayoutMessage.class));
        if (chunkShape.length != shape.length || Arrays.stream(chunkShape).anyMatch(length -> length < 1)) {
            throw Hdf5Reader.damaged("the shape of its chunks is malformed");
        }
        long bytes = Arrays.stream(chunkShape).asLongStream().reduce(elementSize, Math::multiplyExact);
        InputLimits.heap(bytes, "a chunk");
        chunkBytes = (int) bytes;
        filters = new Hdf5Filters(header, chunkBytes);
    }

    static InputSource.Body assemble(
            Hdf5Storage storage, ObjectHeader header, DataSpace space, int elementSize, OffHeapStore store) {
        Hdf5ChunkAssembler assembler =
                new Hdf5ChunkAssembler(storage, header, space.getDimensionsAsLong(), elementSize);
        return assembler.copy(
                assembler.inOrder(Hdf5ChunkIndex.chunks(
                        storage, header.getMessageOfType(DataLayoutMessage.class), space, assembler.chunkBytes)),
                store);
    }

    /** Sorts the chunks into C order, and checks that they cover the data set exactly. */
    private List<Chunk> inOrder(Collection<Chunk> all) {
        List<Chunk> chunks = all.stream()
                .filter(chunk -> chunk.getAddress() != Constants.UNDEFINED_ADDRESS
                        && IntStream.range(0, shape.length)
                                .allMatch(axis -> chunk.getChunkOffset()[axis] < shape[axis]))
                .sorted(Comparator.comparing(Chunk::getChunkOffset, Arrays::compare))
                .toList();
        long[] expected = new long[shape.length];
        for (Chunk chunk : chunks) {
            if (!Arrays.equals(chunk.getChunkOffset(), expected)) {
                throw Hdf5Reader.unwritten();
            }
            for (int axis = shape.length - 1; (expected[axis] += chunkShape[axis]) >= shape[axis] && axis > 0; axis--) {
                expected[axis] = 0;
            }
        }
        if (expected[0] < shape[0]) {
            throw Hdf5Reader.unwritten();
        }
        return chunks;
    }

    private InputSource.Body copy(List<Chunk> chunks, OffHeapStore store) {
        long rowBytes = Arrays.stream(shape).skip(1).reduce(elementSize, Math::multiplyExact);
        long bandBytes = Math.min(shape[0], chunkShape[0]) * rowBytes;
        InputLimits.heap(bandBytes + chunkBytes, "a band of chunks");
        byte[] band = new byte[(int) bandBytes];
        SpillingBuffer rows = new SpillingBuffer(store);
        for (int i = 0; i < chunks.size(); i++) {
            Interrupts.check();
            Chunk chunk = chunks.get(i);
            byte[] stored = storage.data(chunk.getAddress(), chunk.getSize())
                    .read(0, chunk.getSize())
                    .array();
            long[] offset = chunk.getChunkOffset();
            place(filters.decode(stored, chunk.getFilterMask()), 0, band, 0, offset, 0);
            if (i + 1 == chunks.size() || chunks.get(i + 1).getChunkOffset()[0] != offset[0]) {
                rows.write(band, (int) (Math.min(chunkShape[0], shape[0] - offset[0]) * rowBytes));
            }
        }
        return new InputSource.Body(rows.finish(), 0, rows.size());
    }

    /** Copies a chunk from one axis inwards. {@code from} and {@code to} are the indices that the outer axes have reached. */
    private void place(byte[] chunk, int from, byte[] band, int to, long[] offset, int axis) {
        int count = (int) Math.min(chunkShape[axis], shape[axis] - offset[axis]);
        int source = from * chunkShape[axis];
        int target = axis == 0 ? 0 : (int) (to * shape[axis] + offset[axis]);
        if (axis == shape.length - 1) {
            System.arraycopy(chunk, source * elementSize, band, target * elementSize, count * elementSize);
            return;
        }
        for (int i = 0; i < count; i++) {
            place(chunk, source + i, band, target + i, offset, axis + 1);
        }
    }
}
