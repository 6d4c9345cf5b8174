package io.kdemode.io.internal;

import io.kdemode.api.PointSet;
import io.kdemode.io.internal.store.Store;
import io.kdemode.io.internal.table.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;

/** The parts of all files, joined. */
public final class Loaded {
    private final PointSet points;
    private final Part first;
    private final long[] dropped;
    private final List<String> notes;
    private final List<Stamp> stamps;
    private final Store store;

    private Loaded(PointSet points, Part first, long[] dropped, List<String> notes, List<Stamp> stamps, Store store) {
        this.points = points;
        this.first = first;
        this.dropped = dropped;
        this.notes = notes;
        this.stamps = stamps;
        this.store = store;
    }

    static Loaded of(List<Part> parts, List<String> notes, List<Stamp> stamps, Store store, boolean advise) {
        LongStream.Builder dropped = LongStream.builder();
        long rows = 0;
        for (Part part : parts) {
            for (long row : part.dropped()) {
                dropped.add(rows + row);
            }
            rows += part.points().size() + (long) part.dropped().length;
        }
        PointSet points = PointSet.concat(parts.stream().map(Part::points).toList());
        List<String> all = new ArrayList<>(notes);
        if (advise) {
            all.addAll(
                    Advice.counters(parts.get(0).points(), parts.get(0).layout().names()));
            if (parts.get(0).layout().schema().named()) {
                all.addAll(Advice.totals(points));
            }
        }
        return new Loaded(points, parts.get(0), dropped.build().toArray(), List.copyOf(all), stamps, store);
    }

    /** Returns the rows. */
    public PointSet points() {
        return points;
    }

    /** Returns the first file's part, whose columns stand for all. */
    public Part first() {
        return first;
    }

    /** Returns what the user should be told. */
    public List<String> notes() {
        return notes;
    }

    /** Returns how many rows were left out. */
    public long droppedRows() {
        return dropped.length;
    }

    /** Returns a row's index among all rows, kept or not. */
    public long sourceRow(int row) {
        Objects.checkIndex(row, points.size());
        // Before the k-th dropped row lie dropped[k] - k kept ones.
        int low = 0;
        int high = dropped.length;
        while (low < high) {
            int k = (low + high) >>> 1;
            if (dropped[k] - k <= row) {
                low = k + 1;
            } else {
                high = k;
            }
        }
        return (long) row + low;
    }

    /** Releases the files, and reports one that changed. */
    public void close() {
        store.close();
        List<Stamp> unchecked = List.copyOf(stamps);
        stamps.clear();
        unchecked.forEach(Stamp::requireUnchanged);
    }
}
