package io.kdemode.io.internal.load;

import io.kdemode.io.internal.table.ColumnRoles;
import io.kdemode.io.internal.table.FileColumn;
import io.kdemode.io.internal.table.FileSchema;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Notes on columns that may have the wrong role: a sampler's counters, weights, and vectors in a form that is not read. */
final class ColumnRoleNotes {
    private static final Set<String> WEIGHTS = Set.of(
            "w", "wt", "wts", "wgt", "weight", "weights", "count", "counts", "freq", "frequency", "multiplicity");
    private static final Set<String> KINDS_OF_WEIGHT =
            Set.of("sample", "sampling", "survey", "importance", "case", "row", "event");

    private ColumnRoleNotes() {}

    static List<String> of(ColumnRoles roles, ReadOptions options) {
        FileSchema schema = roles.schema();
        List<String> notes = new ArrayList<>();
        if (!schema.named()) {
            return notes;
        }
        BitSet counters = schema.samplerCounters();
        counters.andNot(roles.used());
        if (!counters.isEmpty()) {
            notes.add("left out "
                    + MessageText.list(counters.stream().mapToObj(schema::title).toList())
                    + ", with which a sampler numbers its draws; --columns can name them");
        }
        for (int c : options.weights().isEmpty() && options.columns().isEmpty() && roles.coordinates().length > 1
                ? roles.coordinates()
                : new int[0]) {
            String name = letters(schema.get(c).name());
            if (WEIGHTS.contains(name)
                    || KINDS_OF_WEIGHT.stream()
                            .anyMatch(
                                    kind -> name.startsWith(kind) && WEIGHTS.contains(name.substring(kind.length())))) {
                notes.add(schema.describe(c)
                        + " is used as a coordinate; if it says how much each row counts, name it in --weights");
            } else if (name.startsWith("log") && WEIGHTS.contains(name.substring("log".length()))) {
                notes.add(
                        schema.describe(c)
                                + " is used as a coordinate; if it holds the logarithms of weights, save their exponentials for --weights");
            }
        }
        if (options.columns().isEmpty()
                && options.exclude().isEmpty()
                && !schema.get(roles.coordinates()[0]).isList()) {
            IntStream.range(0, schema.width())
                    .filter(c -> schema.get(c).kind() == FileColumn.Kind.OTHER)
                    .limit(1)
                    .forEach(c -> notes.add(schema.describe(c)
                            + " is left out, since its cells are nested, binary or of another type that is not read;"
                            + " if it holds the vectors, save them as flat lists of numbers"));
        }
        return notes;
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replace("_", "")
                .replace(".", "")
                .replace(" ", "")
                .replace("-", "");
    }
}
