package io.kdemode.engine.internal.fit;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Columns;
import io.kdemode.api.internal.Dataset;
import io.kdemode.engine.Scale;
import io.kdemode.engine.internal.Scaling;

/** Measures the rows for the {@link Scaling} that the user asked for. */
public final class Scalings {
    /** The interquartile range of the standard normal distribution. */
    private static final double NORMAL_IQR = 1.3489795003921634;

    private Scalings() {}

    /** Returns the scaling of some rows, whose statistics are already known. */
    public static Scaling of(Scale scale, Dataset rows, Columns columns) {
        return switch (scale) {
            case NONE -> new Identity(rows.dimension());
            case STANDARD -> standard(columns);
            case ROBUST -> robust(rows, columns);
            case WHITEN -> Whitening.of(rows, standard(columns), columns.totalWeight());
        };
    }

    private static ColumnScaling standard(Columns columns) {
        double[] centre = columns.mean().clone();
        double[] spread = columns.deviation().clone();
        for (int k = 0; k < centre.length; k++) {
            // Rounding in the mean can leave a constant column with a tiny deviation.
            if (columns.min()[k] == columns.max()[k] || spread[k] == 0) {
                centre[k] = columns.min()[k];
                spread[k] = 1;
            }
        }
        return new ColumnScaling(centre, spread);
    }

    private static ColumnScaling robust(Dataset rows, Columns columns) {
        ColumnScaling standard = standard(columns);
        double[] centre = standard.centre();
        double[] spread = standard.spread();
        double[][] quartiles = Quantiles.ofColumns(rows, columns, 0.25, 0.75);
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
        public double logVolume() {
            return 0;
        }

        @Override
        public boolean isIdentity() {
            return true;
        }
    }
}
