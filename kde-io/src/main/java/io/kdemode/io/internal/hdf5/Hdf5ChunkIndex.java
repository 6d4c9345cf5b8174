package io.kdemode.io.internal.hdf5;

import io.jhdf.Constants;
import io.jhdf.btree.BTreeV1;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import io.kdemode.api.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** Lists the chunks of a data set, from whichever kind of index its layout has. */
final class Hdf5ChunkIndex {
    private Hdf5ChunkIndex() {}

    /** Returns the lengths of a chunk's axes. */
    static int[] chunkShape(DataLayoutMessage layout) {
        if (layout instanceof ChunkedDataLayoutMessageV4 modern) {
            // The size of one element follows the axes.
            return Arrays.copyOf(modern.getChunkDimensions(), modern.getChunkDimensions().length - 1);
        }
        return ((ChunkedDataLayoutMessage) layout).getChunkDimensions();
    }

    static Collection<Chunk> chunks(Hdf5Storage storage, DataLayoutMessage layout, DataSpace space, int chunkBytes) {
        int[] chunk = chunkShape(layout);
        if (!(layout instanceof ChunkedDataLayoutMessageV4 modern)) {
            long tree = ((ChunkedDataLayoutMessage) layout).getBTreeAddress();
            return tree == Constants.UNDEFINED_ADDRESS
                    ? List.of()
                    : BTreeV1.createDataBTree(storage, tree, chunk.length).getChunks();
        }
        long address = modern.getAddress();
        if (address == Constants.UNDEFINED_ADDRESS) {
            return List.of();
        }
        // The arrays number their chunks within the largest shape that the data set may grow to.
        DatasetInfo largest = new DatasetInfo(chunkBytes, space.getMaxSizes(), chunk);
        return switch (modern.getIndexingType()) {
            case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX -> new SingleChunkIndex(modern, largest).getAllChunks();
            case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX -> {
                Collection<Chunk> all = new ImplicitChunkIndex(address, largest).getAllChunks();
                storage.data(address, (long) all.size() * chunkBytes);
                yield all;
            }
            case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
                new FixedArrayIndex(storage, address, largest).getAllChunks();
            case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX ->
                extensible(storage, address, largest, space.getDimensionsAsLong());
            default ->
                new BTreeIndex(storage, address, new DatasetInfo(chunkBytes, space.getDimensionsAsLong(), chunk))
                        .getAllChunks();
        };
    }

    /** An extensible array numbers its chunks as if the one unlimited axis came first. */
    private static Collection<Chunk> extensible(Hdf5Storage storage, long address, DatasetInfo info, long[] shape) {
        long[] sizes = info.getDatasetDimensions();
        int[] chunk = info.getChunkDimensions();
        int unlimited = IntStream.range(0, sizes.length)
                .filter(axis -> sizes[axis] < 0)
                .findFirst()
                .orElse(0);
        // Room to grow along another axis leaves gaps in the array, and jHDF stops at the first.
        if (IntStream.range(0, sizes.length)
                .anyMatch(axis ->
                        axis != unlimited && (sizes[axis] - 1) / chunk[axis] != (shape[axis] - 1) / chunk[axis])) {
            throw new InputException(
                    "the data set may grow without limit along one axis and within a limit along another, which is not read; copy it to a plain data set");
        }
        int[] order = IntStream.concat(
                        IntStream.of(unlimited),
                        IntStream.range(0, sizes.length).filter(axis -> axis != unlimited))
                .toArray();
        DatasetInfo reordered = new DatasetInfo(
                info.getChunkSizeInBytes(),
                Arrays.stream(order).mapToLong(axis -> sizes[axis]).toArray(),
                Arrays.stream(order).map(axis -> chunk[axis]).toArray());
        // jHDF allocates a list as long as this header claims before it verifies the checksum.
        ChecksumUtils.validateChecksum(
                storage.map(address, 16L + storage.getSizeOfOffsets() + 6L * storage.getSizeOfLengths()));
        List<Chunk> chunks = new ArrayList<>();
        for (Chunk found : new ExtensibleArrayIndex(storage, address, reordered).getAllChunks()) {
            long[] offset = new long[order.length];
            for (int i = 0; i < order.length; i++) {
                offset[order[i]] = found.getChunkOffset()[i];
            }
            chunks.add(new ChunkImpl(found.getAddress(), found.getSize(), offset, found.getFilterMask()));
        }
        return chunks;
    }
}
