package io.kdemode.spark;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.RowGrouper;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Shuffles the rows so that each group of a {@link RowGrouper} forms a block. This is the only shuffle whose size grows
 * with the rows. A row is sent as its weight and coordinates, under the key group × n + index.
 */
record GroupShuffle(long size, int dimension) implements Serializable {
    /** A task gets about this many numbers, unless that would leave cores idle. */
    private static final long NUMBERS_PER_TASK = 1 << 25;

    /** A group with more coordinates than this is split, so that skew cannot exhaust an executor. */
    private static final int MAX_NUMBERS = 1 << 23;

    /** Returns a block for each group that has rows, in order. */
    JavaRDD<RowBlock> gather(JavaRDD<RowBlock> blocks, int groups, Broadcast<SerializedValue<RowGrouper>> router) {
        JavaPairRDD<Long, byte[]> rows = blocks.flatMapToPair(block -> {
            int[] route = router.value().shared().route(block);
            return IntStream.range(0, route.length)
                    .mapToObj(row -> new Tuple2<>(route[row] * size + block.index(row), encode(block.rows(), row)))
                    .iterator();
        });
        // Do not use the number of cores here: the merge order, and so the result, would depend on it.
        long tasks = Math.max(size * dimension / NUMBERS_PER_TASK, Math.min(blocks.getNumPartitions(), 1 << 10));
        long groupsPerTask = (groups - 1) / tasks + 1;
        return KeyRangePartitioner.sort(rows, Math.multiplyExact(size, groups), groupsPerTask * size)
                .mapPartitions(sorted -> blocks(Iterators.peekingIterator(sorted)));
    }

    private byte[] encode(PointSet rows, int row) {
        boolean floats = rows.isSinglePrecision();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES + dimension * (floats ? Float.BYTES : Double.BYTES));
        bytes.putDouble(rows.weight(row));
        if (floats) {
            float[] coordinates = new float[dimension];
            rows.read(row, row + 1, coordinates);
            bytes.asFloatBuffer().put(coordinates);
        } else {
            bytes.asDoubleBuffer().put(rows.row(row));
        }
        return bytes.array();
    }

    private Iterator<RowBlock> blocks(PeekingIterator<Tuple2<Long, byte[]>> sorted) {
        return new AbstractIterator<>() {
            @Override
            protected @Nullable RowBlock computeNext() {
                if (!sorted.hasNext()) {
                    return endOfData();
                }
                List<Tuple2<Long, byte[]>> members = new ArrayList<>(List.of(sorted.next()));
                long end = (members.get(0)._1() / size + 1) * size;
                while (members.size() < MAX_NUMBERS / dimension
                        && sorted.hasNext()
                        && Objects.requireNonNull(sorted.peek())._1() < end) {
                    members.add(sorted.next());
                }
                return decode(members);
            }
        };
    }

    private RowBlock decode(List<Tuple2<Long, byte[]>> members) {
        long[] indices = new long[members.size()];
        double[] weights = new double[indices.length];
        double[][] rows = new double[indices.length][dimension];
        float[][] floats = new float[indices.length][];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = members.get(i)._1() % size;
            ByteBuffer bytes = ByteBuffer.wrap(members.get(i)._2());
            weights[i] = bytes.getDouble();
            if (bytes.remaining() == dimension * Double.BYTES) {
                bytes.asDoubleBuffer().get(rows[i]);
            } else {
                float[] row = new float[dimension];
                bytes.asFloatBuffer().get(row);
                floats[i] = row;
                Arrays.setAll(rows[i], k -> row[k]);
            }
        }
        PointSet all = Arrays.asList(floats).contains(null) ? PointSet.of(rows) : PointSet.of(floats);
        return new RowBlock(all.withWeights(weights), indices[0], indices, null);
    }
}
