package io.kdemode.engine.paper;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.engine.Plugins;
import io.kdemode.engine.internal.plugin.BackendLoader;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Small random densities of bandwidth 1, whose maxima can be proved because their rows lie in a low-dimensional flat. */
final class Rows {
    private Rows() {}

    /** Draws weighted rows about a bandwidth apart, in a randomly turned and shifted flat. */
    static DensityModel density(String kernel, int size, int flat, int columns, Random random) {
        double spread = 0.3 + 0.7 * random.nextDouble();
        double[] offset = normal(columns, 3, random);
        double[][] rows = new double[size][];
        Arrays.setAll(rows, j -> offset.clone());
        for (int axis = 0; axis < flat; axis++) {
            double[] direction = normal(columns, 1 / Math.sqrt(columns), random);
            for (double[] row : rows) {
                double along = spread * random.nextGaussian();
                Arrays.setAll(row, k -> row[k] + along * direction[k]);
            }
        }
        PointSet points = PointSet.of(rows);
        if (random.nextBoolean()) {
            points = points.withWeights(random.doubles(size, 0.25, 4).toArray());
        }
        return BackendLoader.backend().model(points, Plugins.installed().kernel(kernel), 1, 1);
    }

    static double[] normal(int length, double deviation, Random random) {
        return IntStream.range(0, length)
                .mapToDouble(k -> deviation * random.nextGaussian())
                .toArray();
    }

    /** Returns K by the definition, and so owes nothing to the passes. */
    static double value(Density density, double[] point) {
        PointSet rows = density.points().orElseThrow();
        return IntStream.range(0, rows.size())
                .mapToDouble(j -> rows.weight(j) * density.kernel().value(squaredDistance(point, rows.row(j))))
                .sum();
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }
}
