package io.kdemode.report.internal.plot;

import static io.kdemode.api.internal.VectorMath.add;
import static io.kdemode.api.internal.VectorMath.dot;

import io.kdemode.api.internal.VectorMath;
import java.util.Arrays;
import java.util.Random;

/** The first two principal components of some rows, by power iteration with deflation. It forms no d × d matrix. */
final class PrincipalPlane {
    /** If this many steps do not converge, the leading variances are so close that either direction suits a plot. */
    private static final int STEPS = 40;

    private final double[] mean;
    private final double[][] directions = new double[2][];
    private final double[] shares = new double[2];

    PrincipalPlane(double[][] rows) {
        mean = VectorMath.mean(rows);
        double[][] residuals = Arrays.stream(rows).map(this::centred).toArray(double[][]::new);
        double total = Arrays.stream(residuals).mapToDouble(r -> dot(r, r)).sum();
        Random random = new Random(0);
        for (int k = 0; k < 2; k++) {
            double[] direction = random.doubles(mean.length, -1, 1).toArray();
            for (int step = 0; step < STEPS; step++) {
                double[] image = new double[mean.length];
                for (double[] residual : residuals) {
                    add(image, total > 0 ? dot(residual, direction) / total : 0, residual);
                }
                // If the rows lie on a line, the residuals are rounding error. Keep the second axis orthogonal anyway.
                if (k == 1) {
                    add(image, -dot(image, directions[0]), directions[0]);
                }
                double length = Math.sqrt(dot(image, image));
                direction = new double[mean.length];
                add(direction, length > 0 ? 1 / length : 0, image);
                shares[k] = length;
            }
            directions[k] = direction;
            for (double[] residual : residuals) {
                add(residual, -dot(residual, direction), direction);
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
        add(centred, -1, mean);
        return centred;
    }
}
