package io.kdemode.solvers.support;

import io.kdemode.api.PointSet;
import java.util.List;
import java.util.stream.IntStream;

/** Arithmetic on short arrays. */
public final class Vectors {
    private Vectors() {}

    /** Returns a · b. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** Returns ‖a − b‖² / unit², dividing first so that the square stays in range. */
    public static double squaredDistance(double[] a, double[] b, double unit) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            double difference = (a[k] - b[k]) / unit;
            sum += difference * difference;
        }
        return sum;
    }

    /** Adds factor · source to target. */
    public static void add(double[] target, double factor, double[] source) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * source[k];
        }
    }

    /** Reads a row into {@code target} as (row − origin) / unit. */
    public static void readOffset(PointSet rows, int row, double[] origin, double unit, double[] target) {
        rows.read(row, row + 1, target);
        for (int k = 0; k < target.length; k++) {
            target[k] = (target[k] - origin[k]) / unit;
        }
    }

    /** Takes out of a vector its parts along orthonormal axes. */
    public static void removeAxes(double[] vector, List<double[]> axes) {
        for (double[] axis : axes) {
            add(vector, -dot(vector, axis), axis);
        }
    }

    /** Turns a vector into one more orthonormal axis, or returns false if it lies in the span of the others. */
    public static boolean orthonormalise(double[] vector, List<double[]> axes) {
        // The second round removes what rounding left behind in the first, and then loses almost no length.
        double length = 0;
        for (int round = 0; round < 2; round++) {
            removeAxes(vector, axes);
            length = Math.sqrt(dot(vector, vector));
            if (!(length > 1e-150 && length < 1e150)) {
                return false;
            }
            for (int k = 0; k < vector.length; k++) {
                vector[k] /= length;
            }
        }
        return length > 0.5;
    }

    /** Returns the weight of each row. */
    public static double[] weights(PointSet rows) {
        return IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray();
    }
}
