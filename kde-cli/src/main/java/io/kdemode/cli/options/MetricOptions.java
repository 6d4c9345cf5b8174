package io.kdemode.cli.options;

import io.kdemode.api.InputException;
import io.kdemode.cli.shell.OptionConverters;
import io.kdemode.engine.Metric;
import io.kdemode.engine.ModeFinder;
import io.kdemode.io.internal.table.ColumnSelection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How the distance between rows is measured. */
public final class MetricOptions {
    @Option(
            names = "--metric",
            paramLabel = "NAME",
            description = "euclidean; cosine, for embeddings; or geographic, for latitude and longitude in degrees, "
                    + "with the bandwidth in km. Default: euclidean.")
    private Metric metric = Metric.EUCLIDEAN;

    @Option(
            names = "--period",
            paramLabel = "COLUMNS=P",
            description = "These columns wrap around at P, as in hour=24 or 'phi,psi=360'. "
                    + "Numbers count the coordinate columns from 1. Repeatable.")
    private List<String> periods = new ArrayList<>();

    /** One value of {@code --period}. */
    private record PeriodicColumns(String columns, double period) {
        static PeriodicColumns parse(String value) {
            int equals = value.lastIndexOf('=');
            if (equals <= 0) {
                throw new InputException("--period takes COLUMNS=P, such as hour=24, not '" + value + "'");
            }
            try {
                double period = OptionConverters.number(value.substring(equals + 1));
                if (period <= 0) {
                    throw new InputException("--period " + value + ": the period must be positive");
                }
                return new PeriodicColumns(value.substring(0, equals), period);
            } catch (TypeConversionException e) {
                throw new InputException("--period " + value + ": " + e.getMessage(), e);
            }
        }
    }

    Metric metric() {
        return metric;
    }

    /** Sets the metric, and checks as much of {@code --period} as can be checked before the input is read. */
    void applyTo(ModeFinder.Builder builder) {
        periods.forEach(PeriodicColumns::parse);
        if (!periods.isEmpty() && metric != Metric.EUCLIDEAN) {
            throw new InputException("--period goes only with --metric euclidean");
        }
        builder.metric(metric);
    }

    /**
     * Returns a finder for the coordinate columns that were read, with their names and periods.
     *
     * @param names the name of each coordinate column, or none
     * @param dimension gives the number of coordinate columns; it is asked only if periodic columns have no names
     */
    public ModeFinder forColumns(ModeFinder finder, List<String> names, IntSupplier dimension, Consumer<String> notes) {

        ModeFinder.Builder builder = finder.toBuilder().columnNames(names);
        Map<Integer, Double> given = new HashMap<>();
        int width = names.isEmpty() && !periods.isEmpty() ? dimension.getAsInt() : names.size();
        for (String value : periods) {
            PeriodicColumns periodic = PeriodicColumns.parse(value);
            for (int column : ColumnSelection.indices(names, width, "--period", periodic.columns(), notes)) {
                Double earlier = given.put(column, periodic.period());
                if (earlier != null && earlier != periodic.period()) {
                    String name = names.isEmpty() ? Integer.toString(column + 1) : "'" + names.get(column) + "'";
                    throw new InputException("--period gives column " + name + " two different periods");
                }
            }
        }
        given.forEach(builder::period);
        return builder.build();
    }

    /** Returns a finder for the columns of these rows. */
    public ModeFinder forRows(ModeFinder finder, InputRows rows, Consumer<String> notes) {
        return forColumns(finder, rows.table().columnNames(), rows.points()::dimension, notes);
    }
}
