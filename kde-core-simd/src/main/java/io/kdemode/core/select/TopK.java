package io.kdemode.core.select;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows with the least keys among those offered. Ties are broken by index, so the order of merging does not matter. */
public final class TopK implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A row and its key. */
    public record Entry(double key, long row, @Nullable String label) implements Serializable, Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            return key != other.key ? Double.compare(key, other.key) : Long.compare(row, other.row);
        }
    }

    private final int limit;
    private final ArrayList<Entry> entries = new ArrayList<>();
    private double threshold = Double.POSITIVE_INFINITY;

    public TopK(int limit) {
        this.limit = limit;
    }

    /** Returns a key that no row of the final list exceeds. */
    public double threshold() {
        return threshold;
    }

    /** Refuses from now on all keys above one that enough other rows are known to reach. */
    public void tighten(double bound) {
        threshold = Math.min(threshold, bound);
    }

    public static TopK[] several(int lists, int limit) {
        TopK[] all = new TopK[lists];
        Arrays.setAll(all, i -> new TopK(limit));
        return all;
    }

    /** Tells whether a key is small enough to be kept. Asking first saves looking up a row's weight and label. */
    public boolean admits(double key) {
        return key <= threshold;
    }

    public void offer(double key, long row, @Nullable String label) {
        if (admits(key)) {
            add(new Entry(key, row, label));
        }
    }

    /** Takes in the rows of another list. */
    public void merge(TopK other) {
        for (Entry entry : other.entries) {
            if (admits(entry.key())) {
                add(entry);
            }
        }
    }

    private void add(Entry entry) {
        entries.add(entry);
        if (entries.size() / 2 >= limit) {
            trim();
        }
    }

    /** Drops the rows beyond the limit, and leaves the others in no particular order. */
    private void trim() {
        if (entries.size() >= limit) {
            threshold =
                    limit == 0 ? Double.NEGATIVE_INFINITY : select(limit - 1).key();
            entries.subList(limit, entries.size()).clear();
        }
    }

    /** Returns the entry of a rank, after moving it to that place and all lesser ones before it (Hoare's quickselect). */
    private Entry select(int rank) {
        int low = 0;
        int high = entries.size() - 1;
        while (low < high) {
            Entry pivot = entries.get((low + high) >>> 1);
            int left = low;
            int right = high;
            while (left <= right) {
                while (entries.get(left).compareTo(pivot) < 0) {
                    left++;
                }
                while (entries.get(right).compareTo(pivot) > 0) {
                    right--;
                }
                if (left <= right) {
                    Collections.swap(entries, left++, right--);
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return entries.get(rank);
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Returns the list in no particular order. If it is full, its greatest key comes last. */
    public List<Entry> unorderedEntries() {
        trim();
        return entries;
    }

    /** Returns the list, least key first. */
    public List<Entry> entries() {
        trim();
        Collections.sort(entries);
        return entries;
    }

    public long[] rows() {
        return entries().stream().mapToLong(Entry::row).toArray();
    }
}
