package io.kdemode.engine.internal;

import io.kdemode.api.PointSet;

/** Arithmetic on a few points. Whatever touches all the rows is a pass instead. */
public final class Vectors {
    private Vectors() {}

    /** Copies every row. */
    public static double[][] rows(PointSet points) {
        double[][] rows = new double[points.size()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = points.row(i);
        }
        return rows;
    }

    /** Returns the Euclidean length, even if its square is out of range. */
    public static double length(double[] vector) {
        double largest = 0;
        for (double x : vector) {
            largest = Math.max(largest, Math.abs(x));
        }
        return largest == 0
                ? 0
                : largest
                        * Math.sqrt(
                                squaredDistance(vector, new double[vector.length], largest, Double.POSITIVE_INFINITY));
    }

    /** Returns the Euclidean distance, even if its square is out of range. */
    public static double distance(double[] a, double[] b) {
        double[] difference = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            difference[k] = a[k] - b[k];
        }
        return length(difference);
    }

    /** Returns ‖a − b‖² / unit², or any number above {@code limit} as soon as it is known to exceed that. */
    public static double squaredDistance(double[] a, double[] b, double unit, double limit) {
        double sum = 0;
        for (int k = 0; k < a.length && sum <= limit; k++) {
            double difference = (a[k] - b[k]) / unit;
            sum += difference * difference;
        }
        return sum;
    }

    /** Returns the point that lies a share of the way from one point to another. */
    public static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = from[k] + share * (to[k] - from[k]);
        }
        return point;
    }
}
