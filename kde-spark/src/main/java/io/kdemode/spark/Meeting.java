package io.kdemode.spark;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.engine.internal.fit.FittedDensity;
import io.kdemode.engine.internal.plugin.BackendLoader;
import io.kdemode.engine.internal.scale.Scaling;
import io.kdemode.spark.Numbering.Placed;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Has every point meet every row, when neither fit on one machine. A task takes batches of points through one partition
 * of the rows. Its sums go to the points' own partitions, where they are added in the order of the rows.
 */
@SuppressWarnings("serial") // A parcel replaces the kernel by its name.
record Meeting(Kernel kernel, double bandwidth, Scaling scaling, long points, int partitions) implements Serializable {
    /** The size of a batch of points. */
    private static final int BATCH_NUMBERS = 1 << 22;

    /** Log K over some of the rows, at the points of one chunk. It is no record, because Spark's Kryo cannot write those. */
    static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        /** Only the sums over the first partition of rows carry these. */
        private final byte[][] hashes;

        private final double[] logs;

        private Sums(byte[][] hashes, double[] logs) {
            this.hashes = hashes;
            this.logs = logs;
        }

        void putInto(Map<HashCode, Double> logValues) {
            for (int i = 0; i < logs.length; i++) {
                logValues.put(HashCode.fromBytes(hashes[i]), logs[i]);
            }
        }
    }

    /** Returns log K at one or more points, partitioned as they are. The sums are left in Spark's shuffle files. */
    static JavaRDD<Sums> logValues(Table points, SparkDataset rows, FittedDensity estimate) {
        JavaRDD<Placed> queries = points.place(points.chunks());
        JavaRDD<Placed> data = rows.placed();
        long count = points.census().size();
        int partitions = data.getNumPartitions();
        Broadcast<Parcel<Meeting>> shared = rows.broadcast(new Meeting(
                estimate.density().kernel(), estimate.density().bandwidth(), estimate.scaling(), count, partitions));
        int batches = (int) Math.min(queries.getNumPartitions(), count * rows.dimension() / BATCH_NUMBERS + 1);
        // The null gives even an empty partition of rows its turn, and marks the end of every other.
        JavaRDD<@Nullable Placed> ended = data.mapPartitions(each ->
                Iterators.concat(each, Collections.<Placed>singleton(null).iterator()));
        JavaRDD<Tuple2<Long, Sums>> partial = queries.coalesce(batches)
                .mapPartitions(Meeting::batch)
                .cartesian(ended)
                .mapPartitionsWithIndex((task, pairs) -> shared.value().shared().meet(pairs, task % partitions), false);
        long stride = Math.multiplyExact(count, partitions);
        JavaRDD<Sums> sums = Strides.sort(
                        JavaPairRDD.fromJavaRDD(partial),
                        Math.multiplyExact(stride, queries.getNumPartitions()),
                        stride)
                .values()
                .mapPartitions(each -> add(each, partitions));
        try {
            Jobs.collect(sums.filter(each -> false));
        } finally {
            Jobs.release(shared::unpersist);
        }
        return sums;
    }

    /** Returns 128 bits that tell points apart. */
    static HashCode hash(double[] point) {
        Hasher hasher = Hashing.murmur3_128().newHasher();
        for (double coordinate : point) {
            hasher.putDouble(coordinate);
        }
        return hasher.hash();
    }

    private static Iterator<List<Placed>> batch(Iterator<Placed> chunks) {
        return new AbstractIterator<>() {
            @Override
            protected @Nullable List<Placed> computeNext() {
                List<Placed> batch = new ArrayList<>();
                for (long numbers = 0; numbers < BATCH_NUMBERS && chunks.hasNext(); ) {
                    Placed next = chunks.next();
                    batch.add(next);
                    numbers += (long) next.chunk().size() * next.chunk().dimension();
                }
                return batch.isEmpty() ? endOfData() : batch;
            }
        };
    }

    /** The pairs are each batch with every chunk of one partition of rows, and then with null. */
    private Iterator<Tuple2<Long, Sums>> meet(Iterator<Tuple2<List<Placed>, @Nullable Placed>> pairs, int partition) {
        return Iterators.concat(new AbstractIterator<Iterator<Tuple2<Long, Sums>>>() {
            @Override
            protected @Nullable Iterator<Tuple2<Long, Sums>> computeNext() {
                if (!pairs.hasNext()) {
                    return endOfData();
                }
                Tuple2<List<Placed>, @Nullable Placed> pair = pairs.next();
                List<Placed> batch = pair._1();
                double[][] scaled = batch.stream()
                        .map(Placed::chunk)
                        .flatMap(chunk -> IntStream.range(0, chunk.size()).mapToObj(chunk::row))
                        .map(scaling::scaled)
                        .toArray(double[][]::new);
                double[] logs = new double[scaled.length];
                Arrays.fill(logs, Double.NEGATIVE_INFINITY);
                for (Placed rows = pair._2(); rows != null; rows = pairs.next()._2()) {
                    addRows(rows.chunk(), scaled, logs);
                }
                return byChunk(batch, logs, partition).iterator();
            }
        });
    }

    private void addRows(Chunk rows, double[][] scaled, double[] logs) {
        if (IntStream.range(0, rows.size()).anyMatch(row -> rows.weight(row) > 0)) {
            PointSet mapped = scaling.isIdentity() ? rows : rows.with(scaling.apply(rows));
            addLogs(
                    logs,
                    BackendLoader.backend().model(mapped, kernel, bandwidth, 1).logValues(scaled));
        }
    }

    private List<Tuple2<Long, Sums>> byChunk(List<Placed> batch, double[] logs, int partition) {
        List<Tuple2<Long, Sums>> sums = new ArrayList<>();
        int from = 0;
        for (Placed placed : batch) {
            Chunk chunk = placed.chunk();
            byte[][] hashes = new byte[partition == 0 ? chunk.size() : 0][];
            Arrays.setAll(hashes, row -> hash(chunk.row(row)).asBytes());
            long key = (placed.partition() * points + placed.first()) * partitions + partition;
            sums.add(new Tuple2<>(key, new Sums(hashes, Arrays.copyOfRange(logs, from, from + chunk.size()))));
            from += chunk.size();
        }
        return sums;
    }

    /** Each chunk of points has one sum from every partition of rows, and they come together. */
    private static Iterator<Sums> add(Iterator<Sums> sorted, int partitions) {
        return Iterators.transform(sorted, first -> {
            double[] logs = first.logs.clone();
            for (int partition = 1; partition < partitions; partition++) {
                addLogs(logs, sorted.next().logs);
            }
            return new Sums(first.hashes, logs);
        });
    }

    private static void addLogs(double[] sums, double[] terms) {
        for (int i = 0; i < sums.length; i++) {
            double high = Math.max(sums[i], terms[i]);
            double low = Math.min(sums[i], terms[i]);
            sums[i] = low == Double.NEGATIVE_INFINITY ? high : high + StrictMath.log1p(StrictMath.exp(low - high));
        }
    }
}
