package io.kdemode.engine.internal.report;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.fit.FittedDensity;
import io.kdemode.engine.internal.geometry.CoordinateNames;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Suggests a metric that the rows seem to call for. The metric is never changed unasked. */
final class MetricHints {
    /** How far from 1 the squared length of a unit row may be, once it has been rounded to half precision or printed. */
    private static final double TOLERANCE = 0.01;

    private static final int ROWS_CHECKED = 64;

    private MetricHints() {}

    /** Returns a hint, if there is one. */
    static Optional<String> of(FittedDensity estimate) {
        if (looksGeographic(estimate)) {
            return Optional.of(geographic(estimate.options().columnNames()));
        }
        return estimate.geometry().surface().isFlat() && haveUnitLength(estimate)
                ? Optional.of("The rows have length 1, as embeddings do. With Euclidean distances their mode may be the"
                        + " empty centre of the sphere; --metric cosine keeps it on the sphere.")
                : Optional.empty();
    }

    /** Tells whether the rows are latitude and longitude alone, so that advice to scale them would mislead. */
    static boolean areOnlyPlaces(FittedDensity estimate) {
        return estimate.inputDataset().dimension() == 2 && looksGeographic(estimate);
    }

    /** Tells whether two columns are named and bounded like latitude and longitude, and are not treated as such. */
    private static boolean looksGeographic(FittedDensity estimate) {
        List<String> names = estimate.options().columnNames();
        int latitude = CoordinateNames.latitude(names);
        int longitude = CoordinateNames.longitude(names);
        ColumnStatistics columns = estimate.inputColumns();
        return estimate.geometry().surface().isFlat()
                && latitude >= 0
                && longitude >= 0
                && latitude != longitude
                && Math.max(-columns.min()[latitude], columns.max()[latitude]) <= 90
                && Math.max(-columns.min()[longitude], columns.max()[longitude]) <= 360;
    }

    private static String geographic(List<String> names) {
        String latitude = names.get(CoordinateNames.latitude(names));
        String longitude = names.get(CoordinateNames.longitude(names));
        return "Columns '" + latitude + "' and '" + longitude
                + "' look like latitude and longitude, whose degrees differ in"
                + " length and wrap at the date line. Try --metric geographic"
                + (names.equals(List.of(latitude, longitude)) ? "" : " --columns '" + latitude + "," + longitude + "'")
                + ", whose bandwidth is in km.";
    }

    /** The statistics give the mean squared length of all the rows, and a few rows show whether the lengths are equal. */
    private static boolean haveUnitLength(FittedDensity estimate) {
        ColumnStatistics columns = estimate.inputColumns();
        double meanSquare = VectorMath.dot(columns.mean(), columns.mean())
                + VectorMath.dot(columns.deviation(), columns.deviation());
        // One-hot rows have length 1 too, but are categories.
        boolean isOneHot = Arrays.stream(columns.max()).allMatch(max -> max == 0 || max == 1);
        if (isOneHot || columns.mean().length < 2 || columns.rows() < 3 || Math.abs(meanSquare - 1) > TOLERANCE) {
            return false;
        }
        long size = estimate.inputDataset().size();
        long count = Math.min(size, ROWS_CHECKED);
        PointSet rows = estimate.inputRows(
                LongStream.range(0, count).map(i -> i * (size / count)).toArray());
        return Arrays.stream(VectorMath.rows(rows))
                .allMatch(row -> Math.abs(VectorMath.dot(row, row) - 1) <= TOLERANCE);
    }
}
