package io.kdemode.io.internal.table;

import io.kdemode.api.InputException;
import java.util.List;
import java.util.function.Predicate;

/** Applies --part to a file that holds several arrays, data sets or files. */
public final class PartChooser {
    private PartChooser() {}

    /**
     * Returns the part that the user named, or else the only one, or else the only one that is preferred.
     *
     * @param noun what a part is called in messages, in the singular
     */
    public static String choose(String noun, List<String> names, Predicate<String> preferred, ReadJob job) {
        String wanted = job.options().part();
        if (names.isEmpty()) {
            throw new InputException("it holds no " + noun);
        }
        if (wanted != null && names.contains(wanted)) {
            return wanted;
        }
        // The option names a part of the data, which a file of query points need not have.
        if (wanted != null && !(job.query() && names.size() == 1)) {
            throw new InputException("it has no " + noun + " " + MessageText.quote(wanted) + "; its " + noun + "s are "
                    + MessageText.list(names));
        }
        if (names.size() == 1) {
            return names.get(0);
        }
        List<String> candidates = names.stream().filter(preferred).toList();
        if (candidates.size() != 1) {
            throw new InputException("it holds several " + noun + "s ("
                    + MessageText.list(candidates.isEmpty() ? names : candidates) + "); choose one with --part");
        }
        job.note("using the " + noun + " " + MessageText.quote(candidates.get(0)) + " of " + MessageText.list(names)
                + "; --part chooses another");
        return candidates.get(0);
    }
}
