package io.kdemode.solvers.climb;

import io.kdemode.api.internal.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A growing set of points that lie more than a gap apart. A new point is first compared with all the others in a
 * projection to fewer dimensions, which shortens every distance, in loops that the JIT vectorises.
 */
final class SeparatedPoints {
    private static final int COLUMNS_PER_AXIS = 16;
    private static final int LEAST_AXES = 8;

    private final double gap;
    private final List<double[]> points = new ArrayList<>();

    /** For each axis of the projection, the coordinate of every point, in gaps from the first point. */
    private final double[][] projections;

    private double[] squares = new double[16];

    SeparatedPoints(int dimension, double gap) {
        this.gap = gap;
        int axes = Math.min(dimension, Math.max(LEAST_AXES, dimension / COLUMNS_PER_AXIS));
        projections = new double[(axes + 3) / 4 * 4][squares.length];
    }

    /** Adds a point unless it is within the gap of another, and tells whether it did. */
    boolean add(double[] point) {
        int count = points.size();
        double[] projection = project(point);
        Arrays.fill(squares, 0, count, 0);
        for (int axis = 0; axis < projection.length; axis += 4) {
            addSquares(projection, axis, count);
        }
        for (int i = nextNear(0); i < count; i = nextNear(i + 1)) {
            if (VectorMath.areWithin(points.get(i), point, gap)) {
                return false;
            }
        }
        if (count == squares.length) {
            squares = new double[2 * count];
            Arrays.setAll(projections, axis -> Arrays.copyOf(projections[axis], 2 * count));
        }
        for (int axis = 0; axis < projection.length; axis++) {
            projections[axis][count] = projection[axis];
        }
        return points.add(point);
    }

    /** Returns the first point from an index on whose projection is within the gap, or the number of points. */
    private int nextNear(int from) {
        int count = points.size();
        for (int i = from; i < count; i++) {
            if (squares[i] <= 1) {
                return i;
            }
        }
        return count;
    }

    int size() {
        return points.size();
    }

    /** Each axis is the sum of its own few columns, scaled to a length of at most 1. */
    private double[] project(double[] point) {
        double[] origin = points.isEmpty() ? point : points.get(0);
        double[] projection = new double[projections.length];
        int mostColumns = (point.length - 1) / projection.length + 1;
        double scale = 1 / (gap * Math.sqrt(mostColumns));
        for (int from = 0; from < point.length; from += projection.length) {
            int length = Math.min(projection.length, point.length - from);
            for (int axis = 0; axis < length; axis++) {
                projection[axis] += (point[from + axis] - origin[from + axis]) * scale;
            }
        }
        return projection;
    }

    /** Takes four axes at once, which spares most of the loads and stores of the squares. */
    private void addSquares(double[] projection, int axis, int count) {
        double[] first = projections[axis];
        double[] second = projections[axis + 1];
        double[] third = projections[axis + 2];
        double[] fourth = projections[axis + 3];
        double p = projection[axis];
        double q = projection[axis + 1];
        double r = projection[axis + 2];
        double s = projection[axis + 3];
        double[] sums = squares;
        for (int i = 0; i < count; i++) {
            double a = first[i] - p;
            double b = second[i] - q;
            double c = third[i] - r;
            double e = fourth[i] - s;
            sums[i] += (a * a + b * b) + (c * c + e * e);
        }
    }
}
