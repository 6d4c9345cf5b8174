package io.kdemode.engine.internal.geometry;

import io.kdemode.api.PointSet;

/** Maps each coordinate x to (x − centre) / spread. */
record ColumnScaling(double[] centre, double[] spread) implements Scaling {
    @Override
    public int dimension() {
        return centre.length;
    }

    /** Returns a view: scaling a row as it is read costs little, and a copy would be twice the size of float32 rows. */
    @Override
    public PointSet apply(PointSet rows) {
        return new View(rows, this);
    }

    @Override
    public void scale(double[] rows, int offset) {
        for (int k = 0; k < centre.length; k++) {
            rows[offset + k] = (rows[offset + k] - centre[k]) / spread[k];
        }
    }

    @Override
    public double[] unscaled(double[] point) {
        double[] original = new double[centre.length];
        for (int k = 0; k < centre.length; k++) {
            original[k] = centre[k] + point[k] * spread[k];
        }
        return original;
    }

    @Override
    public double logVolume() {
        double sum = 0;
        for (double factor : spread) {
            sum += Math.log(factor);
        }
        return sum;
    }

    private record View(PointSet source, ColumnScaling scaling) implements PointSet {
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
            for (int i = 0; i < to - from; i++) {
                scaling.scale(target, i * dimension());
            }
        }
    }
}
