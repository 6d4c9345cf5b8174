package io.kdemode.io.internal.table;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Column.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part that each column of a file plays.
 *
 * @param weight the column of weights, or -1
 * @param guessed the columns that are not coordinates only because they seemed to hold text or nothing
 */
public record Layout(Schema schema, int[] coordinates, int[] labels, int weight, int[] guessed) {
    /** Applies the user's options, and the columns of an earlier file if there is one. */
    public static Layout of(Schema schema, Job job) {
        Layout model = job.model();
        return model == null ? choose(schema, job, true) : Matching.follow(model, schema, job);
    }

    /** Applies the user's options. Unless they are required to, their terms need not match a column. */
    static Layout choose(Schema schema, Job job, boolean required) {
        Options options = job.options();
        Selection chosen = new Selection(schema, "--columns", options.columns(), job, required);
        Selection excluded = new Selection(schema, "--exclude", options.exclude(), job, required);
        Selection label = new Selection(schema, "--label", options.label(), job, required);
        int[] weights = new Selection(schema, "--weights", options.weights(), job, required).columns();
        if (weights.length > 1) {
            throw new InputException("--weights must name one column, not " + schema.list(weights));
        }
        int weight = weights.length == 0 ? -1 : weights[0];
        boolean all = options.columns().isEmpty();
        int[] free = (all ? IntStream.range(0, schema.width()) : Arrays.stream(chosen.columns()))
                .filter(c -> !excluded.contains(c) && (chosen.singlesOut(c) || (c != weight && !label.contains(c))))
                .toArray();
        int[] coordinates = Arrays.stream(free)
                .filter(c -> chosen.singlesOut(c) || schema.get(c).isNumeric())
                .toArray();
        int[] lists = Arrays.stream(coordinates)
                .filter(c -> schema.get(c).kind() == Kind.LIST)
                .toArray();
        // Unasked, lists and single numbers are not mixed: those with more numbers are the point, and the rest describe
        // it.
        int longest = Arrays.stream(lists).map(c -> schema.get(c).span()).max().orElse(0);
        boolean listed = longest > 0 && longest >= coordinates.length - lists.length;
        if (all && lists.length > 0) {
            coordinates = listed
                    ? lists
                    : Arrays.stream(coordinates)
                            .filter(c -> schema.get(c).kind() != Kind.LIST)
                            .toArray();
        }
        if (all && listed && lists.length > 1 && required) {
            throw new InputException("several columns hold lists (" + schema.list(lists) + "); choose with --columns");
        }
        int[] labels = label.columns().length > 0
                ? label.columns()
                : IntStream.range(0, schema.width())
                        .filter(c -> schema.get(c).kind() == Kind.TEXT
                                || schema.get(c).kind() == Kind.INDEX)
                        .filter(c -> !excluded.contains(c) && !chosen.singlesOut(c) && c != weight)
                        .toArray();
        int[] guessed = Arrays.stream(free)
                .filter(c -> schema.get(c).kind() == Kind.TEXT || schema.get(c).kind() == Kind.EMPTY)
                .filter(c -> !chosen.singlesOut(c) && !schema.get(c).isDiagnostic())
                .toArray();
        Layout layout = new Layout(schema, coordinates, labels, weight, guessed);
        if (required) {
            layout.check();
        }
        return layout;
    }

    /** Refuses parts that their columns cannot play. */
    void check() {
        if (coordinates.length == 0) {
            throw new InputException("no column of numbers is left to use; the columns are "
                    + Words.list(schema.width(), schema::title));
        }
        for (int c : coordinates) {
            if (schema.get(c).kind() == Kind.OTHER) {
                throw new InputException(schema.describe(c) + " holds neither numbers nor lists of numbers");
            }
        }
        for (int c :
                IntStream.concat(Arrays.stream(labels), IntStream.of(weight)).toArray()) {
            if (c >= 0 && (schema.get(c).kind() == Kind.OTHER || schema.get(c).kind() == Kind.LIST)) {
                throw new InputException(
                        schema.describe(c) + " cannot give labels or weights: its cells are not single values");
            }
        }
    }

    /** Returns the number of coordinates in a row. */
    public int dimension() {
        long total = 0;
        for (int c : coordinates) {
            total += schema.get(c).span();
        }
        return Limits.columns(total);
    }

    /** Tells whether the coordinates are all the columns in their order, and there is nothing else to read. */
    public boolean isWhole() {
        return labels.length == 0
                && weight < 0
                && Arrays.equals(coordinates, IntStream.range(0, schema.width()).toArray());
    }

    /** Returns a name for each coordinate, or nothing if the file names none. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        if (schema.named()
                && (coordinates.length > 1 || schema.get(coordinates[0]).kind() != Kind.LIST)) {
            for (int c : coordinates) {
                for (int k = 1; k <= schema.get(c).span(); k++) {
                    names.add(schema.get(c).kind() == Kind.LIST ? schema.title(c) + "[" + k + "]" : schema.title(c));
                }
            }
        }
        return List.copyOf(names);
    }

    /** Returns the columns that play any part. */
    public BitSet used() {
        BitSet used = new BitSet();
        Arrays.stream(coordinates).forEach(used::set);
        Arrays.stream(labels).forEach(used::set);
        if (weight >= 0) {
            used.set(weight);
        }
        return used;
    }

    /** Says which columns were used, and for what. */
    public String summary() {
        BitSet used = used();
        int[] rest =
                IntStream.range(0, schema.width()).filter(c -> !used.get(c)).toArray();
        String of = schema.named() ? "" : "column ";
        return "using " + Words.count(coordinates.length, "column") + " (" + schema.list(coordinates) + ")"
                + (labels.length == 0 ? "" : "; labels from " + of + schema.list(labels))
                + (weight < 0 ? "" : "; weights from " + of + schema.list(new int[] {weight}))
                + (rest.length == 0 ? "" : "; left out: " + of + schema.list(rest));
    }
}
