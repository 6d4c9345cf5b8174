package io.kdemode.engine.internal.geometry;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import java.util.function.Function;

/** The ways to scale the columns. Each has the name of a constant of the exported {@code Scale}, which describes it. */
public enum ScalingMethod {
    NONE,
    STANDARD,
    ROBUST,
    WHITEN;

    /** The interquartile range of the standard normal distribution. */
    private static final double NORMAL_IQR = 1.3489795003921634;

    /** The squares behind the deviation of a column with a smaller range may have underflowed. */
    private static final double TINY = 1e-140;

    /**
     * Returns the scaling of some rows, whose statistics are already known.
     *
     * @param measure gives the statistics of other rows
     */
    Scaling fit(Dataset rows, ColumnStatistics columns, Function<Dataset, ColumnStatistics> measure) {
        return switch (this) {
            case NONE -> new Identity(rows.dimension());
            case STANDARD -> standard(rows, columns, measure);
            case ROBUST -> robust(rows, columns, standard(rows, columns, measure));
            case WHITEN -> Whitening.of(rows, standard(rows, columns, measure), columns.totalWeight());
        };
    }

    static Scaling identity(int dimension) {
        return new Identity(dimension);
    }

    private static ColumnScaling standard(
            Dataset rows, ColumnStatistics columns, Function<Dataset, ColumnStatistics> measure) {
        double[] centre = columns.mean().clone();
        double[] spread = deviations(rows, columns, measure);
        for (int k = 0; k < centre.length; k++) {
            // Rounding in the mean can leave a constant column with a tiny deviation.
            if (columns.min()[k] == columns.max()[k] || spread[k] == 0) {
                centre[k] = columns.min()[k];
                spread[k] = 1;
            }
        }
        return new ColumnScaling(centre, spread);
    }

    /** Returns the columns' deviations. If one varies too little to square, they are measured again in other units. */
    private static double[] deviations(
            Dataset rows, ColumnStatistics columns, Function<Dataset, ColumnStatistics> measure) {
        double[] units = new double[rows.dimension()];
        boolean anyTiny = false;
        for (int k = 0; k < units.length; k++) {
            double range = columns.max()[k] - columns.min()[k];
            boolean isTiny = range > 0 && range < TINY;
            units[k] = isTiny ? range : 1;
            anyTiny |= isTiny;
        }
        if (!anyTiny) {
            return columns.deviation().clone();
        }
        ColumnScaling magnify = new ColumnScaling(new double[units.length], units);
        try (Dataset magnified = rows.derive(magnify)) {
            return magnify.unscaled(measure.apply(magnified).deviation());
        }
    }

    private static ColumnScaling robust(Dataset rows, ColumnStatistics columns, ColumnScaling standard) {
        double[] centre = standard.centre();
        double[] spread = standard.spread();
        double[][] quartiles = WeightedQuantiles.ofColumns(rows, columns, 0.25, 0.75);
        for (int k = 0; k < centre.length; k++) {
            double range = quartiles[k][1] - quartiles[k][0];
            centre[k] = quartiles[k][0] + range / 2;
            if (range > 0) {
                spread[k] = range / NORMAL_IQR;
            }
        }
        return new ColumnScaling(centre, spread);
    }

    private record Identity(int dimension) implements Scaling {
        @Override
        public PointSet apply(PointSet rows) {
            return rows;
        }

        @Override
        public void scale(double[] rows, int offset) {}

        @Override
        public double[] unscaled(double[] point) {
            return point.clone();
        }

        @Override
        public boolean isIdentity() {
            return true;
        }
    }
}
