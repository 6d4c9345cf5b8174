package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import java.util.Arrays;

/** Arithmetic on single float64 vectors, off the hot path. */
public final class Vectors {
    private Vectors() {}

    /** Returns ‖a − b‖². */
    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }

    /** Returns ‖a − b‖. */
    public static double distance(double[] a, double[] b) {
        return Math.sqrt(squaredDistance(a, b));
    }

    /** Returns the mean of one or more points. */
    static double[] mean(double[][] points) {
        double[] sum = new double[points[0].length];
        for (double[] point : points) {
            for (int k = 0; k < sum.length; k++) {
                sum[k] += point[k];
            }
        }
        for (int k = 0; k < sum.length; k++) {
            sum[k] /= points.length;
        }
        return sum;
    }

    /** Returns a copy of every row. */
    static double[][] of(PointSet rows) {
        double[][] copy = new double[rows.size()][];
        Arrays.setAll(copy, rows::row);
        return copy;
    }

    /** Returns the greatest power of two that is at most a positive number. Scaling by it rounds nothing. */
    static double powerOfTwo(double x) {
        return Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(x)));
    }
}
