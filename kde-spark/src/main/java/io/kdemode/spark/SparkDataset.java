package io.kdemode.spark;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.RowGrouper;
import io.kdemode.api.internal.RowMap;
import io.kdemode.engine.Plugins;
import io.kdemode.engine.internal.scale.Scaling;
import io.kdemode.spark.Numbering.Placed;
import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Rows on a cluster. Each pass is one Spark job: it is broadcast, applied to every block, and merged in a {@link Tree}. */
final class SparkDataset implements Dataset {
    /** What the rows share with all that is derived from them. */
    private record Family(Table table, Plugins plugins, AtomicInteger fullPasses, AtomicInteger sketchPasses) {}

    private record Origin(SparkDataset dataset, Broadcast<Parcel<RowMap>> map) {}

    private final Family family;
    private final JavaRDD<Chunk> chunks;
    private final int dimension;
    private final @Nullable Origin origin;
    private final AtomicInteger passes;

    private SparkDataset(
            Family family, JavaRDD<Chunk> chunks, int dimension, @Nullable Origin origin, AtomicInteger passes) {
        this.family = family;
        this.chunks = chunks;
        this.dimension = dimension;
        this.origin = origin;
        this.passes = passes;
    }

    /** Runs passes over a table, which stays the caller's to close. Their providers come from {@code plugins}. */
    static SparkDataset of(Table table, Plugins plugins) {
        Census census = table.census();
        if (census.size() == 0) {
            throw new InputException(census.firstFault()
                    .map(fault -> "every row is invalid; the first is " + fault)
                    .orElse("there are no rows"));
        }
        // Reading the table was the first pass.
        Family family = new Family(table, plugins, new AtomicInteger(1), new AtomicInteger());
        return new SparkDataset(family, table.chunks(), census.dimension(), null, family.fullPasses());
    }

    /** Returns how often the rows have been gone through in full dimension, scaled or not. */
    int fullPasses() {
        return family.fullPasses().get();
    }

    /** Returns how often a sketch has been gone through without the rows beside it. */
    int sketchPasses() {
        return family.sketchPasses().get();
    }

    @Override
    public long size() {
        return family.table().census().size();
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public <R extends Serializable> R run(Pass<R> pass) {
        passes.incrementAndGet();
        return fold(blocks(), pass);
    }

    @Override
    public <R extends Serializable> R runWithSource(Pass<R> pass) {
        SparkDataset source = Objects.requireNonNull(origin, "this dataset was not derived from another")
                .dataset();
        source.passes.incrementAndGet();
        return fold(
                placed().zip(source.placed())
                        .map(pair -> new RowBlock(
                                pair._1().chunk(),
                                pair._1().first(),
                                null,
                                pair._2().chunk())),
                pass);
    }

    @Override
    public <R extends Serializable> R runGrouped(RowGrouper router, Pass<R> pass) {
        passes.incrementAndGet();
        Broadcast<Parcel<RowGrouper>> shared = broadcast(router);
        try {
            return fold(new Groups(size(), dimension).gather(blocks(), router.groups(), shared), pass);
        } finally {
            Jobs.release(shared::destroy);
        }
    }

    /** The rows are mapped as the first pass over the result reads them, which saves a job. */
    @Override
    public Dataset derive(RowMap map) {
        Broadcast<Parcel<RowMap>> shared = broadcast(map);
        boolean isSketch = !(map instanceof Scaling);
        JavaRDD<Chunk> mapped = chunks.map(
                        chunk -> chunk.with(shared.value().shared().apply(chunk)))
                .setName(isSketch ? "kdemode sketch" : "kdemode scaled rows")
                .persist(StorageLevel.MEMORY_AND_DISK());
        passes.incrementAndGet();
        return new SparkDataset(
                family, mapped, map.dimension(), new Origin(this, shared), isSketch ? family.sketchPasses() : passes);
    }

    @Override
    public Optional<PointSet> points() {
        return Optional.empty();
    }

    @Override
    public void close() {
        if (origin != null) {
            Jobs.unpersist(chunks);
            Jobs.release(origin.map()::unpersist);
        }
    }

    JavaRDD<Placed> placed() {
        return family.table().place(chunks);
    }

    <T extends Serializable> Broadcast<Parcel<T>> broadcast(T value) {
        return Parcel.of(value, family.plugins()).broadcast(chunks);
    }

    private JavaRDD<RowBlock> blocks() {
        return placed().map(placed -> new RowBlock(placed.chunk(), placed.first()));
    }

    private <R extends Serializable> R fold(JavaRDD<RowBlock> blocks, Pass<R> pass) {
        Broadcast<Parcel<Pass<R>>> shared = broadcast(pass);
        try {
            return Tree.fold(blocks, pass, shared);
        } finally {
            Jobs.release(shared::destroy);
        }
    }
}
