package io.kdemode.core.pass;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows with the least keys among those offered. Equal keys go by index, so the order of merging does not matter. */
final class Shortlist implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A row and its key. */
    record Entry(double key, long row, @Nullable String label) implements Serializable, Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            return key != other.key ? Double.compare(key, other.key) : Long.compare(row, other.row);
        }
    }

    private final int limit;
    private final ArrayList<Entry> entries = new ArrayList<>();
    private double bar = Double.POSITIVE_INFINITY;

    Shortlist(int limit) {
        this.limit = limit;
    }

    static Shortlist[] several(int lists, int limit) {
        Shortlist[] all = new Shortlist[lists];
        Arrays.setAll(all, i -> new Shortlist(limit));
        return all;
    }

    static Shortlist[] merge(Shortlist[] lists, Shortlist[] others) {
        for (int i = 0; i < lists.length; i++) {
            lists[i].merge(others[i]);
        }
        return lists;
    }

    /** Tells whether a key could make the list. Asking first saves looking up a row's weight and label. */
    boolean admits(double key) {
        return key <= bar;
    }

    void offer(double key, long row, @Nullable String label) {
        if (admits(key)) {
            add(new Entry(key, row, label));
        }
    }

    Shortlist merge(Shortlist other) {
        for (Entry entry : other.entries) {
            if (admits(entry.key())) {
                add(entry);
            }
        }
        return this;
    }

    private void add(Entry entry) {
        entries.add(entry);
        if (entries.size() / 2 >= limit) {
            trim();
        }
    }

    private void trim() {
        Collections.sort(entries);
        if (entries.size() >= limit) {
            entries.subList(limit, entries.size()).clear();
            bar = limit == 0 ? Double.NEGATIVE_INFINITY : entries.get(limit - 1).key();
        }
    }

    /** Returns the list, least key first. */
    List<Entry> entries() {
        trim();
        return entries;
    }

    long[] rows() {
        return entries().stream().mapToLong(Entry::row).toArray();
    }
}
