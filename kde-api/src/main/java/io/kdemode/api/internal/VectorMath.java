package io.kdemode.api.internal;

import io.kdemode.api.PointSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Arithmetic on a few float64 vectors, off the hot path. Work that touches all the rows is a {@link Pass} instead. */
public final class VectorMath {
    private VectorMath() {}

    /** Returns a · b. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** Returns a · b over the first {@code count} numbers. It keeps four sums, so that no addition waits for the one before. */
    public static double dot(double[] a, double[] b, int count) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < count; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Returns ‖a − b‖². */
    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }

    /** Returns ‖a − b‖² / unit², dividing first so that the square stays in range. */
    public static double squaredDistance(double[] a, double[] b, double unit) {
        return squaredDistance(a, b, unit, Double.POSITIVE_INFINITY);
    }

    /** Returns ‖a − b‖² / unit². Once the partial sum exceeds {@code limit}, it stops and returns that sum. */
    public static double squaredDistance(double[] a, double[] b, double unit, double limit) {
        double sum = 0;
        for (int k = 0; k < a.length && sum <= limit; k++) {
            double difference = (a[k] - b[k]) / unit;
            sum += difference * difference;
        }
        return sum;
    }

    /** Returns the Euclidean length, even if its square is out of range. */
    public static double length(double[] vector) {
        return distance(vector, new double[vector.length]);
    }

    /** Returns the Euclidean distance, even if its square is out of range. */
    public static double distance(double[] a, double[] b) {
        double largest = 0;
        for (int k = 0; k < a.length; k++) {
            largest = Math.max(largest, Math.abs(a[k] - b[k]));
        }
        return largest == 0 ? 0 : largest * Math.sqrt(squaredDistance(a, b, largest));
    }

    /** Adds factor · source to target. */
    public static void add(double[] target, double factor, double[] source) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * source[k];
        }
    }

    /** Tells whether two points are less than {@code gap} apart. */
    public static boolean areWithin(double[] a, double[] b, double gap) {
        double left = gap * gap;
        for (int k = 0; k < a.length && left > 0; k++) {
            left -= (a[k] - b[k]) * (a[k] - b[k]);
        }
        return left > 0;
    }

    /** Returns a + factor · b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        add(sum, factor, b);
        return sum;
    }

    /** Returns factor · a. */
    public static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            product[k] = factor * a[k];
        }
        return product;
    }

    /** Interpolates linearly: returns from + share · (to − from). */
    public static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = from[k] + share * (to[k] - from[k]);
        }
        return point;
    }

    /** Returns the mean of one or more points. */
    public static double[] mean(double[][] points) {
        double[] sum = new double[points[0].length];
        for (double[] point : points) {
            add(sum, 1, point);
        }
        for (int k = 0; k < sum.length; k++) {
            sum[k] /= points.length;
        }
        return sum;
    }

    /** Returns Σ sharesᵢ · pointᵢ for shares with sum 1. It sums offsets from point 0, which avoids cancellation. */
    public static double[] weightedMean(IntFunction<double[]> points, double[] shares) {
        double[] origin = points.apply(0);
        double[] mean = new double[origin.length];
        for (int i = 1; i < shares.length; i++) {
            if (shares[i] > 0) {
                double[] point = points.apply(i);
                for (int k = 0; k < mean.length; k++) {
                    mean[k] += shares[i] * (point[k] - origin[k]);
                }
            }
        }
        add(mean, 1, origin);
        return mean;
    }

    /** Subtracts from a vector its components along orthonormal axes. */
    public static void removeAxes(double[] vector, List<double[]> axes) {
        for (double[] axis : axes) {
            add(vector, -dot(vector, axis), axis);
        }
    }

    /** Makes a vector orthonormal to the axes, in place. Returns false if it lies in their span. */
    public static boolean orthonormalise(double[] vector, List<double[]> axes) {
        // Gram–Schmidt runs twice: the second round removes the rounding error of the first.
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

    /** Returns a copy of every row. */
    public static double[][] rows(PointSet points) {
        double[][] rows = new double[points.size()][];
        Arrays.setAll(rows, points::row);
        return rows;
    }

    /** Returns the weight of each row. */
    public static double[] weights(PointSet points) {
        double[] weights = new double[points.size()];
        Arrays.setAll(weights, points::weight);
        return weights;
    }

    /** Returns the indices of the rows whose weight is above zero. */
    public static int[] rowsWithPositiveWeight(PointSet points) {
        return IntStream.range(0, points.size())
                .filter(j -> points.weight(j) > 0)
                .toArray();
    }

    /** Reads a row into {@code target} as (row − origin) / unit. */
    public static void readOffset(PointSet rows, int row, double[] origin, double unit, double[] target) {
        rows.read(row, row + 1, target);
        for (int k = 0; k < target.length; k++) {
            target[k] = (target[k] - origin[k]) / unit;
        }
    }

    /** Returns the greatest power of two that is at most a positive number. Scaling by it is exact. */
    public static double powerOfTwo(double x) {
        return Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(x)));
    }
}
