package io.kdemode.hardness.box;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Interrupts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A few thousand rows, seen through their squared distances in units of one radius. A row's distances are worked out
 * when they are first asked for. Rows that are mostly zeros are kept without them.
 */
final class LazyDistanceMatrix {
    private final int[] everyColumn;
    private final double radius;
    private final Row[] rows;
    private final double[] weights;
    private final double[][] distances;

    private record Row(int[] columns, double[] values) {}

    LazyDistanceMatrix(PointSet points, double radius) {
        this.radius = radius;
        everyColumn = IntStream.range(0, points.dimension()).toArray();
        rows = new Row[points.size()];
        weights = new double[rows.length];
        distances = new double[rows.length][0];
        double[] buffer = new double[everyColumn.length];
        int[] columns = new int[everyColumn.length];
        for (int i = 0; i < rows.length; i++) {
            Interrupts.check();
            points.read(i, i + 1, buffer);
            rows[i] = compress(buffer, columns);
            weights[i] = points.weight(i);
        }
    }

    private Row compress(double[] dense, int[] scratch) {
        int count = 0;
        for (int k = 0; k < dense.length; k++) {
            if (dense[k] != 0) {
                scratch[count++] = k;
            }
        }
        if (count > dense.length / 8) {
            return new Row(everyColumn, dense.clone());
        }
        int[] columns = Arrays.copyOf(scratch, count);
        return new Row(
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
    double[] from(int row) {
        if (distances[row].length == 0) {
            Interrupts.check();
            double[] result = new double[rows.length];
            for (int j = 0; j < result.length; j++) {
                result[j] = distances[j].length > 0 ? distances[j][row] : between(rows[row], rows[j]);
            }
            distances[row] = result;
        }
        return distances[row];
    }

    private double between(Row a, Row b) {
        // Scaling by a power of two rounds nothing, and keeps squares in range whatever the units are.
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

    /** Returns Σ sharesᵢ · rowᵢ for shares with sum 1. It is summed about the first row, to spare a large offset. */
    double[] mean(int[] members, double[] shares) {
        double[] origin = dense(members[0]);
        double[] mean = new double[origin.length];
        for (int i = 1; i < members.length; i++) {
            double[] row = dense(members[i]);
            for (int k = 0; k < mean.length; k++) {
                mean[k] += shares[i] * (row[k] - origin[k]);
            }
        }
        Arrays.setAll(mean, k -> origin[k] + mean[k]);
        return mean;
    }

    private double[] dense(int index) {
        Row row = rows[index];
        double[] dense = new double[everyColumn.length];
        for (int i = 0; i < row.columns.length; i++) {
            dense[row.columns[i]] = row.values[i];
        }
        return dense;
    }
}
