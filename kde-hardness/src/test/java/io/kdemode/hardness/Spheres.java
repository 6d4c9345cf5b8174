package io.kdemode.hardness;

import io.kdemode.api.PointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers by trying every sphere through a few rows, in coordinates. It shares nothing with the solvers. */
public final class Spheres {
    private Spheres() {}

    /** Draws rows from a standard normal distribution. */
    public static double[][] normal(Random random, int n, int d) {
        double[][] rows = new double[n][d];
        for (double[] row : rows) {
            Arrays.setAll(row, k -> random.nextGaussian());
        }
        return rows;
    }

    /** Returns the squared radius of the smallest ball around some rows. */
    public static double smallestBall(double[][] rows) {
        return centres(rows)
                .mapToDouble(c -> Arrays.stream(rows)
                        .mapToDouble(row -> distance(row, c))
                        .max()
                        .orElseThrow())
                .min()
                .orElseThrow();
    }

    /** Returns the most weight in a ball. Rows that are outside by no more than rounding count as inside. */
    public static double fullestBall(PointSet points, double radius) {
        double[][] rows =
                IntStream.range(0, points.size()).mapToObj(points::row).toArray(double[][]::new);
        return centres(rows)
                .mapToDouble(c -> IntStream.range(0, rows.length)
                        .filter(i -> distance(rows[i], c) <= radius * radius * (1 + 1e-12))
                        .mapToDouble(points::weight)
                        .sum())
                .max()
                .orElseThrow();
    }

    /** Returns a squared distance. */
    public static double distance(double[] a, double[] b) {
        double[] difference = minus(a, b);
        return dot(difference, difference);
    }

    private static Stream<double[]> centres(double[][] rows) {
        List<double[]> centres = new ArrayList<>();
        for (int first = 0; first < rows.length; first++) {
            extend(rows, first, first, rows[first], List.of(), centres);
        }
        return centres.stream();
    }

    /** Each further row moves the centre at right angles to the rows so far, until it is as far away as they are. */
    private static void extend(
            double[][] rows, int first, int last, double[] centre, List<double[]> basis, List<double[]> centres) {
        centres.add(centre);
        for (int next = last + 1; next < rows.length && basis.size() < centre.length; next++) {
            double[] normal = minus(rows[next], rows[first]);
            for (double[] axis : basis) {
                normal = plus(normal, -dot(normal, axis) / dot(axis, axis), axis);
            }
            if (dot(normal, normal) > 1e-18) {
                double gap = distance(rows[next], centre) - distance(rows[first], centre);
                List<double[]> larger = new ArrayList<>(basis);
                larger.add(normal);
                extend(rows, first, next, plus(centre, gap / (2 * dot(normal, normal)), normal), larger, centres);
            }
        }
    }

    private static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, k -> a[k] + factor * b[k]);
        return sum;
    }

    private static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
