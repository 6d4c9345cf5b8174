package io.kdemode.engine.internal.geometry;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.RowMap;
import io.kdemode.api.internal.Surface;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Maps each periodic column to a circle whose circumference is its period, in scaled units. The plain columns come first,
 * scaled as they would be alone.
 *
 * @param plain the columns that are not periodic
 * @param scaling their scaling; null if there are none
 * @param periodic the periodic columns
 * @param spreads what each periodic column is divided by
 */
record PeriodicGeometry(int[] plain, @Nullable Scaling scaling, int[] periodic, double[] periods, double[] spreads)
        implements Geometry {
    /** Measures the rows for a scaling. A periodic column's spread is taken around its circular mean. */
    static Geometry fit(
            Map<Integer, Double> periodOf,
            ScalingMethod method,
            Dataset rows,
            Function<Dataset, ColumnStatistics> measure) {
        int[] periodic = IntStream.range(0, rows.dimension())
                .filter(periodOf::containsKey)
                .toArray();
        int[] plain = IntStream.range(0, rows.dimension())
                .filter(k -> !periodOf.containsKey(k))
                .toArray();
        double[] periods = Arrays.stream(periodic)
                .mapToDouble(k -> periodOf.getOrDefault(k, 0.0))
                .toArray();
        double[] ones = new double[periodic.length];
        Arrays.fill(ones, 1);
        if (method == ScalingMethod.NONE) {
            Scaling identity = plain.length == 0 ? null : ScalingMethod.identity(plain.length);
            return new PeriodicGeometry(plain, identity, periodic, periods, ones);
        }
        double[] means;
        PeriodicGeometry circles = new PeriodicGeometry(new int[0], null, periodic, periods, ones);
        try (Dataset onCircles = rows.derive(circles)) {
            double[] mean = measure.apply(onCircles).mean();
            means = IntStream.range(0, periodic.length)
                    .mapToDouble(j -> circles.position(mean, j))
                    .toArray();
        }
        // Whitening would mix a periodic column with the others, so there it is only standardised.
        ScalingMethod ofEach = method == ScalingMethod.ROBUST ? method : ScalingMethod.STANDARD;
        ColumnScaling unwrapped =
                (ColumnScaling) fit(ofEach, rows, new UnwrappedColumns(periodic, means, periods), measure);
        double[] zeros = new double[plain.length];
        Scaling scaling =
                plain.length == 0 ? null : fit(method, rows, new UnwrappedColumns(plain, zeros, zeros), measure);
        double[] spreads = unwrapped.spread();
        // Values that are equal but for whole periods differ by rounding once they are wrapped. That is no spread.
        Arrays.setAll(spreads, j -> spreads[j] > 1e-11 * periods[j] ? spreads[j] : 1);
        return new PeriodicGeometry(plain, scaling, periodic, periods, spreads);
    }

    private static Scaling fit(
            ScalingMethod method, Dataset rows, RowMap columns, Function<Dataset, ColumnStatistics> measure) {
        try (Dataset chosen = rows.derive(columns)) {
            return method.fit(chosen, measure.apply(chosen), measure);
        }
    }

    @Override
    public int dimension() {
        return plain.length + 2 * periodic.length;
    }

    @Override
    public double[] scaled(double[] point) {
        double[] mapped = new double[dimension()];
        for (int j = 0; j < plain.length; j++) {
            mapped[j] = point[plain[j]];
        }
        if (scaling != null) {
            scaling.scale(mapped, 0);
        }
        for (int j = 0; j < periodic.length; j++) {
            double angle = 2 * Math.PI * (wrapped(point[periodic[j]], periods[j]) / periods[j]);
            mapped[plain.length + 2 * j] = radius(j) * StrictMath.cos(angle);
            mapped[plain.length + 2 * j + 1] = radius(j) * StrictMath.sin(angle);
        }
        return mapped;
    }

    @Override
    public double[] unscaled(double[] point) {
        double[] original = new double[plain.length + periodic.length];
        if (scaling != null) {
            double[] values = scaling.unscaled(Arrays.copyOf(point, plain.length));
            for (int j = 0; j < plain.length; j++) {
                original[plain[j]] = values[j];
            }
        }
        for (int j = 0; j < periodic.length; j++) {
            original[periodic[j]] = position(point, j);
        }
        return original;
    }

    @Override
    public double[] canonical(double[] row) {
        double[] canonical = row.clone();
        for (int j = 0; j < periodic.length; j++) {
            canonical[periodic[j]] = wrapped(row[periodic[j]], periods[j]);
        }
        return canonical;
    }

    @Override
    public Surface surface() {
        return new Surface(
                plain.length,
                IntStream.range(0, periodic.length)
                        .mapToObj(j -> new Surface.Sphere(2, radius(j)))
                        .toList());
    }

    @Override
    public double logVolume() {
        return (scaling == null ? 0 : scaling.logVolume())
                + Arrays.stream(spreads).map(Math::log).sum();
    }

    private double radius(int circle) {
        return periods[circle] / spreads[circle] / (2 * Math.PI);
    }

    /** Returns the value in [0, P) of a mapped point on one circle. */
    private double position(double[] point, int circle) {
        int at = plain.length + 2 * circle;
        return wrapped(StrictMath.atan2(point[at + 1], point[at]) / (2 * Math.PI) * periods[circle], periods[circle]);
    }

    /** Brings a value into [0, P). */
    private static double wrapped(double value, double period) {
        double rest = value >= 0 && value < period ? value : value % period;
        double wrapped = rest < 0 ? rest + period : rest;
        return wrapped < period ? wrapped + 0.0 : 0;
    }

    /** Picks columns. One with a period becomes its signed distance from a centre, the shorter way round. */
    private record UnwrappedColumns(int[] columns, double[] centres, double[] periods) implements RowMap {
        @Override
        public int dimension() {
            return columns.length;
        }

        @Override
        public PointSet apply(PointSet rows) {
            double[] values = new double[rows.size() * columns.length];
            for (int i = 0; i < rows.size(); i++) {
                double[] row = rows.row(i);
                for (int j = 0; j < columns.length; j++) {
                    double value = row[columns[j]];
                    values[i * columns.length + j] = periods[j] > 0
                            ? Math.IEEEremainder(wrapped(value, periods[j]) - centres[j], periods[j])
                            : value;
                }
            }
            return PointSet.of(values, columns.length);
        }
    }
}
