package io.kdemode.io.internal.table;

import io.kdemode.api.InputException;
import org.jspecify.annotations.Nullable;

/** The first line of a word2vec file, in either form. */
public record Word2vecHeader(long rows, long dimension) {
    /** Returns the counts that a line holds, or null if it is anything else. */
    public static @Nullable Word2vecHeader parse(String line) {
        if (line.length() > 64 || !line.strip().matches("(0|[1-9]\\d{0,17}) [1-9]\\d{0,17}")) {
            return null;
        }
        String[] parts = line.strip().split(" ", 2);
        return new Word2vecHeader(Long.parseLong(parts[0]), Long.parseLong(parts[1]));
    }

    /** Returns the error for a file with another number of rows. */
    public InputException unmet(long found) {
        return new InputException((found < rows ? "the file is cut off: " : "") + "its first line promises "
                + MessageText.count(rows, "word vector") + ", but there are " + found);
    }
}
