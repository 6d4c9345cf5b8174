package io.kdemode.hardness.box;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.api.internal.VectorMath;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The squared distances between a few thousand rows, in units of the ball's radius. A row's distances are computed when
 * they are first needed. A row that is mostly zeros is stored sparsely.
 */
final class LazyDistanceMatrix {
    private final int[] everyColumn;
    private final double radius;
    private final SparseRow[] rows;
    private final double[] weights;
    private final double[][] distances;

    private record SparseRow(int[] columns, double[] values) {}

    LazyDistanceMatrix(PointSet points, double radius) {
        this.radius = radius;
        everyColumn = IntStream.range(0, points.dimension()).toArray();
        rows = new SparseRow[points.size()];
        weights = VectorMath.weights(points);
        distances = new double[rows.length][0];
        double[] buffer = new double[everyColumn.length];
        int[] columns = new int[everyColumn.length];
        for (int i = 0; i < rows.length; i++) {
            Interrupts.check();
            points.read(i, i + 1, buffer);
            rows[i] = compress(buffer, columns);
        }
    }

    private SparseRow compress(double[] dense, int[] scratch) {
        int count = 0;
        for (int k = 0; k < dense.length; k++) {
            if (dense[k] != 0) {
                scratch[count++] = k;
            }
        }
        if (count > dense.length / 8) {
            return new SparseRow(everyColumn, dense.clone());
        }
        int[] columns = Arrays.copyOf(scratch, count);
        return new SparseRow(
                columns, Arrays.stream(columns).mapToDouble(k -> dense[k]).toArray());
    }

    int size() {
        return rows.length;
    }

    double weight(int row) {
        return weights[row];
    }

    /** Bounds the relative rounding error of a distance, and of a weighted mean of distances. */
    double tolerance() {
        int terms = Arrays.stream(rows).mapToInt(row -> row.values.length).max().orElse(0);
        return (2.0 * terms + 2.0 * rows.length + 32) * 0x1p-52;
    }

    /** Returns the squared distances from one row to all of them. The array is shared. */
    double[] distancesFrom(int row) {
        if (distances[row].length == 0) {
            Interrupts.check();
            double[] result = new double[rows.length];
            for (int j = 0; j < result.length; j++) {
                result[j] = distances[j].length > 0 ? distances[j][row] : squaredDistance(rows[row], rows[j]);
            }
            distances[row] = result;
        }
        return distances[row];
    }

    private double squaredDistance(SparseRow a, SparseRow b) {
        // Scaling by a power of two is exact, and keeps squares in range whatever the units are.
        double scale = Math.scalb(1.0, -Math.getExponent(radius));
        double sum = 0;
        if (a.values.length == everyColumn.length && b.values.length == everyColumn.length) {
            for (int k = 0; k < everyColumn.length; k++) {
                double difference = (a.values[k] - b.values[k]) * scale;
                sum += difference * difference;
            }
        } else {
            int i = 0;
            int j = 0;
            while (i < a.columns.length || j < b.columns.length) {
                int inA = i < a.columns.length ? a.columns[i] : Integer.MAX_VALUE;
                int inB = j < b.columns.length ? b.columns[j] : Integer.MAX_VALUE;
                double difference = ((inA <= inB ? a.values[i++] : 0) - (inB <= inA ? b.values[j++] : 0)) * scale;
                sum += difference * difference;
            }
        }
        return sum / ((radius * scale) * (radius * scale));
    }

    /** Returns Σ sharesᵢ · rowᵢ over some rows, for shares with sum 1. */
    double[] mean(int[] members, double[] shares) {
        return VectorMath.weightedMean(i -> dense(members[i]), shares);
    }

    private double[] dense(int index) {
        SparseRow row = rows[index];
        double[] dense = new double[everyColumn.length];
        for (int i = 0; i < row.columns.length; i++) {
            dense[row.columns[i]] = row.values[i];
        }
        return dense;
    }
}
