package io.kdemode.engine.internal.geometry;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Surface;
import io.kdemode.api.internal.VectorMath;
import java.util.Optional;

/** Divides each row by its length, so that only its direction counts. */
record CosineGeometry(int dimension) implements Geometry {
    @Override
    public double[] scaled(double[] point) {
        double[] unit = point.clone();
        multiply(unit, 0, inverseLength(point));
        return unit;
    }

    @Override
    public double[] unscaled(double[] point) {
        return surface().project(point);
    }

    @Override
    public double[] canonical(double[] row) {
        return scaled(row);
    }

    @Override
    public Surface surface() {
        return Surface.sphere(dimension, 1);
    }

    @Override
    public Optional<String> fault(double[] point) {
        return inverseLength(point) > 0
                ? Optional.empty()
                : Optional.of("is zero, so it has no direction for the cosine metric");
    }

    /** Returns a view, since a copy in float64 would be twice the size of float32 rows. */
    @Override
    public PointSet apply(PointSet rows) {
        double[] factors = new double[rows.size()];
        double[] row = new double[dimension];
        for (int i = 0; i < factors.length; i++) {
            rows.read(i, i + 1, row);
            factors[i] = inverseLength(row);
        }
        return new UnitRows(rows, factors, this);
    }

    /** Returns 1 / length, or 0 for a row too short for that to be finite. */
    private static double inverseLength(double[] row) {
        double square = VectorMath.dot(row, row);
        double inverse = 1 / (square > 1e-280 && square < 1e280 ? Math.sqrt(square) : VectorMath.length(row));
        return Double.isFinite(inverse) ? inverse : 0;
    }

    private void multiply(double[] rows, int offset, double factor) {
        for (int k = offset; k < offset + dimension; k++) {
            rows[k] *= factor;
        }
    }

    private record UnitRows(PointSet source, double[] factors, CosineGeometry geometry) implements PointSet {
        @Override
        public int size() {
            return source.size();
        }

        @Override
        public int dimension() {
            return source.dimension();
        }

        @Override
        public void read(int from, int to, double[] target) {
            source.read(from, to, target);
            for (int i = from; i < to; i++) {
                geometry.multiply(target, (i - from) * geometry.dimension, factors[i]);
            }
        }
    }
}
