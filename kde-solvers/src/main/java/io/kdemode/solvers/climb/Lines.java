package io.kdemode.solvers.climb;

import io.kdemode.api.internal.VectorMath;

/** Arithmetic on vectors. */
final class Lines {
    private Lines() {}

    static double length(double[] a) {
        return Math.sqrt(VectorMath.dot(a, a));
    }

    /** Returns a + factor · b. */
    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            sum[k] = a[k] + factor * b[k];
        }
        return sum;
    }

    static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            product[k] = factor * a[k];
        }
        return product;
    }

    /** Returns (to − from) / unit. */
    static double[] between(double[] from, double[] to, double unit) {
        return times(1 / unit, plus(to, -1, from));
    }

    /** Tells whether two points are less than {@code gap} apart. */
    static boolean areWithin(double[] a, double[] b, double gap) {
        double left = gap * gap;
        for (int k = 0; k < a.length && left > 0; k++) {
            left -= (a[k] - b[k]) * (a[k] - b[k]);
        }
        return left > 0;
    }
}
