package io.kdemode.io.internal.text;

import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts the lines below a header that are not read as rows, and writes one note for each reason. */
final class SkippedLines {
    private final Map<String, Tally> tallies = new LinkedHashMap<>();

    private static final class Tally {
        private final String first;
        private long count;

        Tally(String first) {
            this.first = first;
        }
    }

    /**
     * Counts lines of one kind.
     *
     * @param kind a noun in the singular, such as "comment"
     * @param place where the first of them is
     * @param text what the first of them holds
     */
    void add(String kind, long count, String place, String text) {
        tallies.computeIfAbsent(kind, key -> new Tally(place + (text.isEmpty() ? "" : ", " + MessageText.quote(text))))
                .count += count;
    }

    void report(ReadJob job) {
        tallies.forEach((kind, tally) -> job.note("skipped " + MessageText.count(tally.count, kind)
                + (tally.count == 1 ? " on " : ", the first on ") + tally.first));
    }
}
