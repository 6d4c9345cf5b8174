package io.kdemode.spark;

import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;

/** Sends runs of consecutive keys to consecutive partitions. Unlike Spark's range partitioner, it samples nothing. */
final class KeyRangePartitioner extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final long stride;
    private final int count;

    private KeyRangePartitioner(long stride, int count) {
        this.stride = stride;
        this.count = count;
    }

    /** Sorts pairs whose keys are distinct and in [0, keys). Each partition gets a range of {@code stride} keys. */
    static <V> JavaPairRDD<Long, V> sort(JavaPairRDD<Long, V> pairs, long keys, long stride) {
        return pairs.repartitionAndSortWithinPartitions(
                new KeyRangePartitioner(stride, Math.toIntExact((keys - 1) / stride + 1)));
    }

    @Override
    public int numPartitions() {
        return count;
    }

    @Override
    public int getPartition(Object key) {
        return (int) ((Long) key / stride);
    }
}
