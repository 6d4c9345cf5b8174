package io.kdemode.engine.internal.index;

import io.kdemode.api.internal.VectorMath;

/**
 * A ball around the mean of some points.
 *
 * @param radius the greatest distance of a point from the centre
 * @param variance the mean squared distance from the centre, divided by the dimension
 */
record BoundingBall(double[] centre, double radius, double variance) {
    static BoundingBall of(double[][] points) {
        double[] centre = VectorMath.mean(points);
        double greatest = 0;
        double total = 0;
        for (double[] point : points) {
            double square = squaredDistance(centre, point);
            greatest = Math.max(greatest, square);
            total += square;
        }
        return new BoundingBall(centre, Math.sqrt(greatest), total / points.length / centre.length);
    }

    double squaredDistanceOfCentres(BoundingBall other) {
        return squaredDistance(centre, other.centre);
    }

    /** Unlike {@link VectorMath#squaredDistance}, it does not divide each coordinate, which would dominate a scan of the cells. */
    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }
}
