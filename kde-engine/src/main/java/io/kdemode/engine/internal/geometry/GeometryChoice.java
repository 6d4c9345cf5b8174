package io.kdemode.engine.internal.geometry;

import io.kdemode.api.InputException;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the user chose about distances. It refuses choices that contradict each other.
 *
 * @param periods the period of each periodic column, counted from 0
 */
public record GeometryChoice(MetricKind metric, Map<Integer, Double> periods, ScalingMethod scale) {
    /** Each has the name of a constant of the exported {@code Metric}, which describes it. */
    public enum MetricKind {
        EUCLIDEAN,
        COSINE,
        GEOGRAPHIC
    }

    /** Checks the choices. */
    public GeometryChoice {
        String name = metric.name().toLowerCase(Locale.ROOT);
        if (metric != MetricKind.EUCLIDEAN && scale != ScalingMethod.NONE) {
            throw new InputException("the scale " + scale.name().toLowerCase(Locale.ROOT) + " has no meaning under the "
                    + name + " metric, which sets the units itself; leave --scale out");
        }
        if (metric != MetricKind.EUCLIDEAN && !periods.isEmpty()) {
            throw new InputException("a period has no meaning under the " + name + " metric; leave --period out");
        }
    }

    /**
     * Checks that the rows suit the metric, and measures them for the scaling.
     *
     * @param names the columns' names, if they have any
     * @param measure gives the statistics of other rows
     */
    public Geometry fit(
            Dataset rows, ColumnStatistics columns, List<String> names, Function<Dataset, ColumnStatistics> measure) {
        int d = rows.dimension();
        for (int column : periods.keySet()) {
            if (column >= d) {
                throw new InputException("column " + (column + 1) + " has a period, but the rows have only " + d);
            }
        }
        if (metric == MetricKind.COSINE && d < 2) {
            throw new InputException("the cosine metric needs two or more columns, not " + d);
        }
        if (metric == MetricKind.GEOGRAPHIC && d != 2) {
            throw new InputException("the geographic metric needs two columns, latitude and then longitude, not " + d
                    + "; choose them with --columns");
        }
        if (metric == MetricKind.GEOGRAPHIC
                && CoordinateNames.latitude(names) == 1
                && CoordinateNames.longitude(names) == 0) {
            throw new InputException("the columns '" + names.get(0) + "' and '" + names.get(1)
                    + "' seem to be swapped: the" + " geographic metric takes latitude first; give --columns '"
                    + names.get(1) + "," + names.get(0) + "'");
        }
        return switch (metric) {
            case EUCLIDEAN ->
                periods.isEmpty()
                        ? scale.fit(rows, columns, measure)
                        : PeriodicGeometry.fit(periods, scale, rows, measure);
            case COSINE -> checked(new CosineGeometry(d), rows);
            case GEOGRAPHIC -> checked(new GeographicGeometry(), rows);
        };
    }

    private static Geometry checked(Geometry geometry, Dataset rows) {
        String fault = rows.run(new FirstFault(geometry));
        if (!fault.isEmpty()) {
            throw new InputException(fault);
        }
        return geometry;
    }

    /** Describes the first row that has no place in a geometry. The result is empty if there is none. */
    private record FirstFault(Geometry geometry) implements Pass<String> {
        @Override
        public String apply(RowBlock block) {
            double[] row = new double[block.rows().dimension()];
            for (int i = 0; i < block.rows().size(); i++) {
                block.rows().read(i, i + 1, row);
                Optional<String> fault = geometry.fault(row);
                if (fault.isPresent()) {
                    return "row " + (block.index(i) + 1) + " " + fault.get();
                }
            }
            return "";
        }

        @Override
        public String merge(String earlier, String later) {
            return earlier.isEmpty() ? later : earlier;
        }
    }
}
