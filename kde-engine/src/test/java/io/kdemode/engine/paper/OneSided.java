package io.kdemode.engine.paper;

import io.kdemode.api.Density;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Sketch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One draw of a sketch, rescaled so that it shrinks no distance among some points, as Definition 2.2 demands.
 *
 * @param gamma the most by which it then stretches a squared distance among them, less 1
 */
record OneSided(LinearMap map, double scale, double gamma) implements Sketch {
    /** Keeps the draw that distorts the rows and one more point least. A wider sketch would do as well, more slowly. */
    static OneSided bestOf(int draws, Sketch sketch, int dimension, Density density, double[] point, Random random) {
        PointSet rows = density.points().orElseThrow();
        double[][] points = Stream.concat(IntStream.range(0, rows.size()).mapToObj(rows::row), Stream.of(point))
                .toArray(double[][]::new);
        return random.longs(draws)
                .mapToObj(seed -> measure(sketch.draw(Context.of(point.length, dimension, seed)), dimension, points))
                .min(Comparator.comparingDouble(OneSided::gamma))
                .orElseThrow();
    }

    private static OneSided measure(LinearMap map, int dimension, double[][] points) {
        double[][] images = new double[points.length][dimension];
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < points.length; i++) {
            map.apply(points[i], images[i]);
            for (int j = 0; j < i; j++) {
                double before = Rows.squaredDistance(points[i], points[j]);
                // A mode may be a row.
                if (before > 1e-16) {
                    double ratio = Rows.squaredDistance(images[i], images[j]) / before;
                    least = Math.min(least, ratio);
                    most = Math.max(most, ratio);
                }
            }
        }
        return new OneSided(map, 1 / Math.sqrt(least), most / least - 1);
    }

    @Override
    public LinearMap draw(Context context) {
        return (input, output) -> {
            map.apply(input, output);
            Arrays.setAll(output, i -> scale * output[i]);
        };
    }
}
