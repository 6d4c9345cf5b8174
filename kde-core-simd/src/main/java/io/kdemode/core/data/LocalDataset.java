package io.kdemode.core.data;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.GatheredRows;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.RowGrouper;
import io.kdemode.api.internal.RowMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Rows of this machine, in memory or in a file, cut into blocks whose size depends on the number of rows alone. */
public final class LocalDataset implements Dataset {
    /** Block sizes are multiples of this, which every tile size divides. */
    private static final int GRAIN = 96;

    private static final int BLOCKS = 32;
    private static final int MIN_BLOCK = 4 * GRAIN;
    private static final int MAX_BLOCK = 42 * GRAIN;

    private final PointSet rows;
    private final @Nullable PointSet source;
    private final @Nullable SpillFile spill;
    private final int threads;
    private final long heapBudget;
    private final int blockRows;

    /** Wraps rows. What is derived from them goes to a temporary file if it would take over a third of the heap. */
    public LocalDataset(PointSet rows, int threads) {
        this(rows, null, null, threads, Runtime.getRuntime().maxMemory() / 3);
    }

    LocalDataset(PointSet rows, @Nullable PointSet source, @Nullable SpillFile spill, int threads, long heapBudget) {
        if (rows.size() <= 0 || rows.dimension() <= 0) {
            throw new InputException(rows.size() <= 0 ? "there are no rows" : "there are no columns");
        }
        if (threads <= 0) {
            throw new InputException("the number of threads must be positive, not " + threads);
        }
        this.rows = rows;
        this.source = source;
        this.spill = spill;
        this.threads = threads;
        this.heapBudget = heapBudget;
        this.blockRows = Math.max(MIN_BLOCK, Math.min(MAX_BLOCK, (rows.size() / BLOCKS / GRAIN + 1) * GRAIN));
    }

    @Override
    public long size() {
        return rows.size();
    }

    @Override
    public int dimension() {
        return rows.dimension();
    }

    @Override
    public <R extends Serializable> R run(Pass<R> pass) {
        return ParallelFold.fold(blocks(), threads, b -> pass.apply(block(b)), pass::merge);
    }

    @Override
    public <R extends Serializable> R runWithSource(Pass<R> pass) {
        PointSet origin = Objects.requireNonNull(source, "this dataset was not derived from another");
        return ParallelFold.fold(
                blocks(),
                threads,
                b -> pass.apply(new RowBlock(slice(rows, b), (long) b * blockRows, null, slice(origin, b))),
                pass::merge);
    }

    @Override
    public <R extends Serializable> R runGrouped(RowGrouper router, Pass<R> pass) {
        List<int[]> routes = collect(b -> router.route(block(b)));
        int[] sizes = new int[router.groups()];
        for (int[] route : routes) {
            for (int group : route) {
                sizes[group]++;
            }
        }
        long[][] members = new long[sizes.length][];
        Arrays.setAll(members, group -> new long[sizes[group]]);
        Arrays.fill(sizes, 0);
        long row = 0;
        for (int[] route : routes) {
            for (int group : route) {
                members[group][sizes[group]++] = row++;
            }
        }
        List<long[]> groups =
                Arrays.stream(members).filter(group -> group.length > 0).toList();
        return ParallelFold.fold(
                groups.size(),
                threads,
                g -> {
                    long[] indices = groups.get(g);
                    return pass.apply(new RowBlock(new GatheredRows(rows, indices), indices[0], indices, null));
                },
                pass::merge);
    }

    @Override
    public Dataset derive(RowMap map) {
        PointSet head = map.apply(slice(rows, 0));
        long bytes = size() * map.dimension() * (head.isSinglePrecision() ? Float.BYTES : Double.BYTES);
        SpillFile file = bytes > heapBudget ? new SpillFile() : null;
        try {
            List<PointSet> parts = collect(b -> {
                PointSet part = b == 0 ? head : map.apply(slice(rows, b));
                return file == null ? part : file.store(part);
            });
            return new LocalDataset(new DerivedRows(PointSet.concat(parts), rows), rows, file, threads, heapBudget);
        } catch (RuntimeException | Error e) {
            if (file != null) {
                file.close();
            }
            throw e;
        }
    }

    @Override
    public Optional<PointSet> points() {
        return Optional.of(rows);
    }

    @Override
    public void close() {
        if (spill != null) {
            spill.close();
        }
    }

    private <T> List<T> collect(IntFunction<T> task) {
        return ParallelFold.<List<T>>fold(
                blocks(), threads, b -> new ArrayList<>(List.of(task.apply(b))), (all, more) -> {
                    all.addAll(more);
                    return all;
                });
    }

    private int blocks() {
        return (rows.size() - 1) / blockRows + 1;
    }

    private RowBlock block(int number) {
        return new RowBlock(slice(rows, number), (long) number * blockRows);
    }

    private PointSet slice(PointSet set, int number) {
        int from = number * blockRows;
        return set.slice(from, from + Math.min(blockRows, set.size() - from));
    }
}
