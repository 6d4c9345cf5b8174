package io.kdemode.spark;

import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Runs a pass and merges its results in a tree whose shape depends on the number of partitions alone. Spark's {@code
 * treeAggregate} merges in order of arrival, so a retry would change the rounding, and with it the path of a search.
 */
final class TreeMerge {
    /** The number of results that one task, or the driver, merges. */
    private static final int FAN_IN = 16;

    private TreeMerge() {}

    /**
     * Returns the merged result of one or more blocks. The driver merges with {@code original}, so it looks up no
     * plugins.
     */
    static <R extends Serializable> R fold(
            JavaRDD<RowBlock> blocks, Pass<R> original, Broadcast<SerializedValue<Pass<R>>> broadcast) {
        JavaRDD<SerializedValue<R>> level = blocks.mapPartitions(each -> {
            Pass<R> pass = broadcast.value().shared();
            return packed(merge(Iterators.transform(each, pass::apply), pass));
        });
        while (level.getNumPartitions() > FAN_IN) {
            JavaPairRDD<Long, SerializedValue<R>> numbered = JavaPairRDD.fromJavaRDD(level.mapPartitionsWithIndex(
                    (partition, each) -> Iterators.transform(each, result -> new Tuple2<>((long) partition, result)),
                    false));
            level = KeyRangePartitioner.sort(numbered, level.getNumPartitions(), FAN_IN)
                    .values()
                    .mapPartitions(each ->
                            packed(mergeSerialized(each, broadcast.value().shared())));
        }
        JavaRDD<SerializedValue<R>> top = level;
        try {
            return mergeSerialized(SparkJobs.collect(top).iterator(), original).orElseThrow();
        } finally {
            // The clean-up stops at the persisted rows, so the shuffles of the user's own query are kept.
            SparkJobs.release(() -> top.rdd().cleanShuffleDependencies(false));
        }
    }

    private static <R extends Serializable> Optional<R> mergeSerialized(
            Iterator<SerializedValue<R>> results, Pass<R> pass) {
        return merge(Iterators.transform(results, SerializedValue::deserialize), pass);
    }

    private static <R extends Serializable> Optional<R> merge(Iterator<R> results, Pass<R> pass) {
        return Streams.stream(results).reduce(pass::merge);
    }

    private static <R extends Serializable> Iterator<SerializedValue<R>> packed(Optional<R> result) {
        return result.map(SerializedValue::of).stream().iterator();
    }
}
