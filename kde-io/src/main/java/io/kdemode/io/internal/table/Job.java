package io.kdemode.io.internal.table;

import io.kdemode.io.internal.store.Store;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the reader of one file works with.
 *
 * @param model the columns of an earlier file, which this one must have too
 * @param query whether the file holds places to evaluate, and so needs the model's coordinates and nothing else
 * @param alone whether no other file could give the rows that this one lacks
 * @param notes where to tell the user what was decided
 */
public record Job(
        Options options, Store store, @Nullable Layout model, boolean query, boolean alone, List<String> notes) {
    /** Tells the user something, once. */
    public void note(String text) {
        if (!notes.contains(text)) {
            notes.add(text);
        }
    }
}
