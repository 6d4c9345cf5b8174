package io.kdemode.cli.plot;

import java.util.Arrays;
import java.util.Random;

/** The first two principal components of some rows, by power iteration with deflation. It forms no d × d matrix. */
final class PrincipalPlane {
    /** Where this many steps do not settle a component, the next one is as good to look at. */
    private static final int STEPS = 40;

    private final double[] mean;
    private final double[][] directions = new double[2][];
    private final double[] shares = new double[2];

    PrincipalPlane(double[][] rows) {
        mean = new double[rows[0].length];
        for (double[] row : rows) {
            add(1.0 / rows.length, row, mean);
        }
        double[][] residuals = Arrays.stream(rows).map(this::centred).toArray(double[][]::new);
        double total = Arrays.stream(residuals).mapToDouble(r -> dot(r, r)).sum();
        Random random = new Random(0);
        for (int k = 0; k < 2; k++) {
            double[] direction = random.doubles(mean.length, -1, 1).toArray();
            for (int step = 0; step < STEPS; step++) {
                double[] image = new double[mean.length];
                for (double[] residual : residuals) {
                    add(total > 0 ? dot(residual, direction) / total : 0, residual, image);
                }
                // What is left of rows on a line is rounding error, which may point along that line.
                if (k == 1) {
                    add(-dot(image, directions[0]), directions[0], image);
                }
                double length = Math.sqrt(dot(image, image));
                direction = new double[mean.length];
                add(length > 0 ? 1 / length : 0, image, direction);
                shares[k] = length;
            }
            directions[k] = direction;
            for (double[] residual : residuals) {
                add(-dot(residual, direction), direction, residual);
            }
        }
    }

    double[] project(double[] point) {
        double[] centred = centred(point);
        return new double[] {dot(centred, directions[0]), dot(centred, directions[1])};
    }

    /** Returns the share of all the variance that lies along a component. */
    double share(int component) {
        return shares[component];
    }

    private double[] centred(double[] point) {
        double[] centred = point.clone();
        add(-1, mean, centred);
        return centred;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double factor, double[] source, double[] target) {
        for (int i = 0; i < source.length; i++) {
            target[i] += factor * source[i];
        }
    }
}
