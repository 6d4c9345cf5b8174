package io.kdemode.spark;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.engine.internal.fit.FittedDensity;
import io.kdemode.engine.internal.geometry.Geometry;
import io.kdemode.engine.internal.plugin.BackendLoader;
import io.kdemode.spark.RowNumbering.NumberedChunk;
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
 * Sums the kernel over every pair of a point and a row, when neither set fits on one machine. A task pairs batches of
 * points with one partition of the rows. Its partial sums are shuffled to the points' partitions, and added there in
 * row order.
 */
@SuppressWarnings("serial") // The kernel is serialized as its name.
record CrossScoreJob(Kernel kernel, double bandwidth, Geometry geometry, long points, int partitions)
        implements Serializable {
    /** The number of coordinates (points × columns) in one batch. */
    private static final int BATCH_NUMBERS = 1 << 22;

    /** Log K over some rows, at the points of one chunk. Not a record, because Spark's Kryo cannot write those. */
    static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        /** The hash of each point. To save space, only the sums from the first partition of rows include them. */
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

    /** Returns log K at one or more points, partitioned like the points. The sums stay in Spark's shuffle files. */
    static JavaRDD<Sums> logValues(PersistedRows points, SparkDataset rows, FittedDensity estimate) {
        JavaRDD<NumberedChunk> queries = points.numbered(points.chunks());
        JavaRDD<NumberedChunk> data = rows.numbered();
        long count = points.stats().size();
        int partitions = data.getNumPartitions();
        Broadcast<SerializedValue<CrossScoreJob>> shared = rows.broadcast(new CrossScoreJob(
                estimate.density().kernel(), estimate.density().bandwidth(), estimate.geometry(), count, partitions));
        int batches = (int) Math.min(queries.getNumPartitions(), count * rows.dimension() / BATCH_NUMBERS + 1);
        // A null ends each partition of rows, so that even an empty one is paired with every batch.
        JavaRDD<@Nullable NumberedChunk> ended = data.mapPartitions(each -> Iterators.concat(
                each, Collections.<NumberedChunk>singleton(null).iterator()));
        JavaRDD<Tuple2<Long, Sums>> partial = queries.coalesce(batches)
                .mapPartitions(CrossScoreJob::batch)
                .cartesian(ended)
                .mapPartitionsWithIndex(
                        (task, pairs) -> shared.value().shared().sumOverPartition(pairs, task % partitions), false);
        long stride = Math.multiplyExact(count, partitions);
        JavaRDD<Sums> sums = KeyRangePartitioner.sort(
                        JavaPairRDD.fromJavaRDD(partial),
                        Math.multiplyExact(stride, queries.getNumPartitions()),
                        stride)
                .values()
                .mapPartitions(each -> add(each, partitions));
        try {
            SparkJobs.collect(sums.filter(each -> false));
        } finally {
            SparkJobs.release(shared::unpersist);
        }
        return sums;
    }

    /** Returns a 128-bit hash, which serves as the identity of a point. */
    static HashCode hash(double[] point) {
        Hasher hasher = Hashing.murmur3_128().newHasher();
        for (double coordinate : point) {
            hasher.putDouble(coordinate);
        }
        return hasher.hash();
    }

    private static Iterator<List<NumberedChunk>> batch(Iterator<NumberedChunk> chunks) {
        return new AbstractIterator<>() {
            @Override
            protected @Nullable List<NumberedChunk> computeNext() {
                List<NumberedChunk> batch = new ArrayList<>();
                for (long numbers = 0; numbers < BATCH_NUMBERS && chunks.hasNext(); ) {
                    NumberedChunk next = chunks.next();
                    batch.add(next);
                    numbers += (long) next.chunk().size() * next.chunk().dimension();
                }
                return batch.isEmpty() ? endOfData() : batch;
            }
        };
    }

    /** Sums over one partition of rows. The iterator pairs each batch with every chunk of rows, and then with null. */
    private Iterator<Tuple2<Long, Sums>> sumOverPartition(
            Iterator<Tuple2<List<NumberedChunk>, @Nullable NumberedChunk>> pairs, int partition) {
        return Iterators.concat(new AbstractIterator<Iterator<Tuple2<Long, Sums>>>() {
            @Override
            protected @Nullable Iterator<Tuple2<Long, Sums>> computeNext() {
                if (!pairs.hasNext()) {
                    return endOfData();
                }
                Tuple2<List<NumberedChunk>, @Nullable NumberedChunk> pair = pairs.next();
                List<NumberedChunk> batch = pair._1();
                double[][] scaled = batch.stream()
                        .map(NumberedChunk::chunk)
                        .flatMap(chunk -> Arrays.stream(VectorMath.rows(chunk)))
                        .map(geometry::scaled)
                        .toArray(double[][]::new);
                double[] logs = new double[scaled.length];
                Arrays.fill(logs, Double.NEGATIVE_INFINITY);
                for (var rows = pair._2(); rows != null; rows = pairs.next()._2()) {
                    addRows(rows.chunk(), scaled, logs);
                }
                return byChunk(batch, logs, partition).iterator();
            }
        });
    }

    private void addRows(RowChunk rows, double[][] scaled, double[] logs) {
        if (IntStream.range(0, rows.size()).anyMatch(row -> rows.weight(row) > 0)) {
            PointSet mapped = geometry.isIdentity() ? rows : rows.with(geometry.apply(rows));
            DensityModel density = BackendLoader.backend().model(mapped, kernel, bandwidth, 1);
            addLogs(logs, density.logValues(scaled));
        }
    }

    private List<Tuple2<Long, Sums>> byChunk(List<NumberedChunk> batch, double[] logs, int partition) {
        List<Tuple2<Long, Sums>> sums = new ArrayList<>();
        int from = 0;
        for (NumberedChunk numbered : batch) {
            RowChunk chunk = numbered.chunk();
            byte[][] hashes = new byte[partition == 0 ? chunk.size() : 0][];
            Arrays.setAll(hashes, row -> hash(chunk.row(row)).asBytes());
            long key = (numbered.partition() * points + numbered.first()) * partitions + partition;
            sums.add(new Tuple2<>(key, new Sums(hashes, Arrays.copyOfRange(logs, from, from + chunk.size()))));
            from += chunk.size();
        }
        return sums;
    }

    /** Adds up the sums of each chunk of points. There is one from every partition of rows, and they are adjacent. */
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
