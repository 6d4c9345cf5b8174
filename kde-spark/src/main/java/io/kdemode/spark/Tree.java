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
final class Tree {
    /** The results that one task, or the driver, merges. */
    private static final int FAN_IN = 16;

    private Tree() {}

    /** Returns the merged result of one or more blocks. The driver keeps to the original, whose plugins it has. */
    static <R extends Serializable> R fold(
            JavaRDD<RowBlock> blocks, Pass<R> original, Broadcast<Parcel<Pass<R>>> broadcast) {
        JavaRDD<Parcel<R>> level = blocks.mapPartitions(each -> {
            Pass<R> pass = broadcast.value().shared();
            return packed(merge(Iterators.transform(each, pass::apply), pass));
        });
        while (level.getNumPartitions() > FAN_IN) {
            JavaPairRDD<Long, Parcel<R>> numbered = JavaPairRDD.fromJavaRDD(level.mapPartitionsWithIndex(
                    (partition, each) -> Iterators.transform(each, result -> new Tuple2<>((long) partition, result)),
                    false));
            level = Strides.sort(numbered, level.getNumPartitions(), FAN_IN)
                    .values()
                    .mapPartitions(
                            each -> packed(mergeParcels(each, broadcast.value().shared())));
        }
        JavaRDD<Parcel<R>> top = level;
        try {
            return mergeParcels(Jobs.collect(top).iterator(), original).orElseThrow();
        } finally {
            // This stops at the persisted rows, so it spares the shuffles of the user's own query.
            Jobs.release(() -> top.rdd().cleanShuffleDependencies(false));
        }
    }

    private static <R extends Serializable> Optional<R> mergeParcels(Iterator<Parcel<R>> parcels, Pass<R> pass) {
        return merge(Iterators.transform(parcels, Parcel::open), pass);
    }

    private static <R extends Serializable> Optional<R> merge(Iterator<R> results, Pass<R> pass) {
        return Streams.stream(results).reduce(pass::merge);
    }

    private static <R extends Serializable> Iterator<Parcel<R>> packed(Optional<R> result) {
        return result.map(Parcel::of).stream().iterator();
    }
}
