package io.kdemode.core.cells;

/** Sums of rows of any weight, in float64. */
final class Float64CubeSums implements CubeSums {
    private final int dimension;
    private final double[] sums;

    Float64CubeSums(LatticeBox box) {
        dimension = box.dimension();
        sums = new double[box.cubes() * (dimension + 1)];
    }

    @Override
    public void add(PlacedRows block) {
        int d = dimension;
        double[] places = block.places;
        for (int i = 0, at = 0; i < block.count; i++, at += d) {
            int start = block.cubes[i] * (d + 1);
            double weight = block.weights[i];
            sums[start] += weight;
            sums[start + 1] += weight * places[at];
            if (d > 1) {
                sums[start + 2] += weight * places[at + 1];
            }
            if (d > 2) {
                sums[start + 3] += weight * places[at + 2];
            }
            if (d > 3) {
                sums[start + 4] += weight * places[at + 3];
            }
        }
    }

    @Override
    public void addTo(double[] totals, int from, int to) {
        int start = from * (dimension + 1);
        for (int i = 0; i < (to - from) * (dimension + 1); i++) {
            totals[i] += sums[start + i];
        }
    }
}
