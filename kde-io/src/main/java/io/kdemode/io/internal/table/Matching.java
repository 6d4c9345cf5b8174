package io.kdemode.io.internal.table;

import io.kdemode.api.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds, in a later file, the columns that an earlier one used. */
final class Matching {
    private Matching() {}

    static Layout follow(Layout model, Schema schema, Job job) {
        Layout layout =
                model.schema().named() && schema.named() ? byName(model, schema, job) : byPosition(model, schema, job);
        layout.check();
        if (layout.dimension() != model.dimension()) {
            throw new InputException("its rows have " + Words.count(layout.dimension(), "coordinate")
                    + ", but the first file's have " + model.dimension());
        }
        return layout;
    }

    private static Layout byName(Layout model, Schema schema, Job job) {
        Map<String, List<Integer>> places = places(schema);
        Map<String, List<Integer>> modelPlaces = places(model.schema());
        int[] coordinates = Arrays.stream(model.coordinates())
                .map(c -> counterpart(model.schema(), c, modelPlaces, places, true))
                .toArray();
        int weight = model.weight() < 0 || job.query()
                ? -1
                : counterpart(model.schema(), model.weight(), modelPlaces, places, true);
        int[] labels = Arrays.stream(model.labels())
                .map(c -> counterpart(model.schema(), c, modelPlaces, places, false))
                .filter(c -> c >= 0)
                .toArray();
        Layout own = Layout.choose(schema, job, false);
        if (job.query()) {
            return new Layout(
                    schema,
                    coordinates,
                    labels.length > 0 || !job.options().label().isEmpty() ? labels : own.labels(),
                    -1,
                    new int[0]);
        }
        for (int c : own.coordinates()) {
            if (!modelPlaces.containsKey(schema.get(c).name())) {
                throw new InputException("it has " + schema.describe(c)
                        + ", which the first file lacks; choose the common columns with --columns");
            }
        }
        return new Layout(schema, coordinates, labels, weight, new int[0]);
    }

    private static Map<String, List<Integer>> places(Schema schema) {
        Map<String, List<Integer>> places = new HashMap<>();
        for (int c = 0; c < schema.width(); c++) {
            places.computeIfAbsent(schema.get(c).name(), name -> new ArrayList<>())
                    .add(c);
        }
        return places;
    }

    /** Columns that share a name are paired in their order. */
    private static int counterpart(
            Schema model,
            int column,
            Map<String, List<Integer>> modelPlaces,
            Map<String, List<Integer>> places,
            boolean required) {
        String name = model.get(column).name();
        int rank = Collections.binarySearch(modelPlaces.getOrDefault(name, List.of()), column);
        List<Integer> found = places.getOrDefault(name, List.of());
        if (rank >= found.size() && required) {
            throw new InputException(
                    "it lacks " + model.describe(column) + " of the first file; the files must have the same columns");
        }
        return rank < found.size() ? found.get(rank) : -1;
    }

    private static Layout byPosition(Layout model, Schema schema, Job job) {
        if (model.schema().named() != schema.named()) {
            job.note("only one of this file and the first has a header, so their columns are matched by position");
        }
        boolean sameColumns = schema.width() == model.schema().width()
                && Arrays.stream(model.coordinates())
                        .allMatch(c ->
                                schema.get(c).span() == model.schema().get(c).span());
        if (sameColumns) {
            return new Layout(
                    schema, model.coordinates(), model.labels(), job.query() ? -1 : model.weight(), new int[0]);
        }
        // The file may hold just the coordinates, with or without text.
        Options none = new Options(List.of(), List.of(), List.of(), List.of(), false, null, '\0', '\0', null, null);
        if (job.query()
                || (model.weight() < 0
                        && (model.schema().named()
                                || schema.named()
                                || none.label().equals(job.options().label())))) {
            return Layout.choose(schema, new Job(none, job.store(), null, false, job.alone(), job.notes()), true);
        }
        throw new InputException("it has " + Words.count(schema.width(), "column") + ", but the first file has "
                + model.schema().width());
    }
}
