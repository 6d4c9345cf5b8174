package io.kdemode.spark;

import com.google.common.collect.Iterators;
import io.kdemode.api.InputException;
import io.kdemode.spark.Numbering.Placed;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.ToIntFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** A frame that has been read, checked and numbered. Its rows are persisted until it is closed. */
final class Table implements AutoCloseable {
    private final Source source;
    private final JavaRDD<Page> pages;
    private final boolean reordered;
    private final Census census;
    private final Broadcast<Parcel<Numbering>> numbering;

    private Table(Source source, JavaRDD<Page> pages, boolean reordered, Census census) {
        this.source = source;
        this.pages = pages;
        this.reordered = reordered;
        this.census = census;
        numbering = Parcel.of(census.numbering()).broadcast(pages);
    }

    /** Reads the rows of the most common length. There may be none. */
    static Table read(Source source, boolean dropInvalid) {
        return read(source, Census::commonLength, dropInvalid, "");
    }

    /** Reads points to score, which must have the rows' length. */
    static Table readPoints(Source source, int dimension, boolean dropInvalid) {
        return read(source, partitions -> dimension, dropInvalid, "the points to score: ");
    }

    private static Table read(Source source, ToIntFunction<List<Survey>> length, boolean dropInvalid, String subject) {
        boolean reordered = source.isShuffled();
        Decoder decoder = reordered ? new Decoder(source.layout(), 0) : source.decoder();
        JavaRDD<Page> pages = (reordered ? source.inFixedOrder() : source.rows())
                .mapPartitions(rows -> Page.cut(rows, decoder, reordered))
                .setName("kdemode rows")
                .persist(StorageLevel.MEMORY_AND_DISK());
        try {
            List<Survey> partitions = Jobs.collect(
                            pages.mapPartitions(each -> Iterators.singletonIterator(Parcel.of(Survey.of(each)))))
                    .stream()
                    .map(Parcel::open)
                    .toList();
            Census census = new Census(
                    partitions,
                    length.applyAsInt(partitions),
                    source.layout().names().get(0));
            Optional<String> fault = census.firstFault();
            if (fault.isPresent() && !dropInvalid) {
                throw new InputException(subject + fault.get() + "\nInvalid rows: " + census.dropped()
                        + ". To leave them out, use --missing drop, or dropInvalid(true) in Java.");
            }
            return new Table(source, pages, reordered, census);
        } catch (RuntimeException | Error failure) {
            Jobs.unpersist(pages);
            throw failure;
        }
    }

    Source source() {
        return source;
    }

    Census census() {
        return census;
    }

    /** Returns the rows that are kept. */
    JavaRDD<Chunk> chunks() {
        int dimension = census.dimension();
        return pages.flatMap(
                page -> Iterators.filter(Iterators.forArray(page.chunks), chunk -> chunk.dimension() == dimension));
    }

    /** Numbers {@link #chunks}, or chunks that were made from them one for one. */
    JavaRDD<Placed> place(JavaRDD<Chunk> chunks) {
        Broadcast<Parcel<Numbering>> shared = numbering;
        return chunks.mapPartitionsWithIndex(
                (partition, each) -> shared.value().shared().place(partition, each), false);
    }

    /** Maps some indices of rows to their places in the frame. */
    LongUnaryOperator places(long[] indices) {
        if (indices.length == 0 || (!reordered && census.dropped() == 0)) {
            return LongUnaryOperator.identity();
        }
        JavaRDD<long[]> found = place(chunks())
                .flatMap(placed -> Arrays.stream(indices)
                        .filter(index -> index >= placed.first()
                                && index < placed.first() + placed.chunk().size())
                        .mapToObj(index -> new long[] {
                            index, placed.partition(), placed.chunk().place((int) (index - placed.first()))
                        })
                        .iterator());
        Map<Long, Long> places = new HashMap<>();
        for (long[] row : Jobs.collect(found)) {
            places.put(row[0], census.rowsBefore((int) row[1]) + row[2]);
        }
        return index -> Objects.requireNonNull(places.get(index));
    }

    @Override
    public void close() {
        Jobs.unpersist(pages);
        // Not destroyed: a frame of scores may need it again, to recompute what an executor lost.
        Jobs.release(numbering::unpersist);
    }
}
