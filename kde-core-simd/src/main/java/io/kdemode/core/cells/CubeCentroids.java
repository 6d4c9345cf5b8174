package io.kdemode.core.cells;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.TaskRunner;
import java.util.Arrays;

/** Merges the sums of several tasks into the centroid and the weight of each cube that holds some weight. */
final class CubeCentroids {
    /** The cubes are merged in ranges of about this many, if that makes no more than {@link #MOST_RANGES}. */
    private static final int RANGE_CUBES = 1 << 13;

    private static final int MOST_RANGES = 16;

    private record Range(double[] coordinates, double[] weights, int count) {}

    private CubeCentroids() {}

    /** Returns the centroids in the order of their cubes. The sums hold weights as multiples of {@code unit}. */
    static PointSet of(CubeSums[] sums, LatticeBox box, ColumnStatistics columns, double unit, TaskRunner runner) {
        int cubes = box.cubes();
        int tasks = Math.min(MOST_RANGES, cubes / RANGE_CUBES + 1);
        Range[] ranges = new Range[tasks];
        runner.run(
                tasks,
                task -> ranges[task] =
                        merge(sums, box, columns, unit, cubes * task / tasks, cubes * (task + 1) / tasks));
        int d = box.dimension();
        double[] weights =
                new double[Arrays.stream(ranges).mapToInt(Range::count).sum()];
        double[] coordinates = new double[weights.length * d];
        int done = 0;
        for (Range range : ranges) {
            System.arraycopy(range.weights, 0, weights, done, range.count);
            System.arraycopy(range.coordinates, 0, coordinates, done * d, range.count * d);
            done += range.count;
        }
        return PointSet.of(coordinates, d).withWeights(weights);
    }

    private static Range merge(
            CubeSums[] sums, LatticeBox box, ColumnStatistics columns, double unit, int from, int to) {
        int d = box.dimension();
        double[] totals = new double[(to - from) * (d + 1)];
        for (CubeSums part : sums) {
            part.addTo(totals, from, to);
        }
        double[] weights = new double[to - from];
        int[] position = box.position(from);
        int count = 0;
        // The coordinates overwrite totals that have been read.
        for (int at = 0; at < totals.length; at += d + 1, box.advance(position)) {
            double weight = totals[at];
            if (weight > 0) {
                for (int k = 0; k < d; k++) {
                    double place = totals[at + 1 + k] / weight;
                    double coordinate = (box.firstCube()[k] + position[k] + place) * box.side();
                    // This undoes the rounding in a constant column.
                    totals[count * d + k] = Math.max(columns.min()[k], Math.min(columns.max()[k], coordinate));
                }
                weights[count++] = weight * unit;
            }
        }
        return new Range(totals, weights, count);
    }
}
