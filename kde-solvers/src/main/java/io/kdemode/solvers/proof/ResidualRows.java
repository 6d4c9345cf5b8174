package io.kdemode.solvers.proof;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows, in bandwidths, with their components along a few orthonormal axes removed. */
final class ResidualRows implements PointSet {
    /** Shrinks distances by more than their relative rounding error, so that none is overstated. */
    private static final double BANDWIDTH_MARGIN = 1 + 1e-7;

    private static final int POWER_STEPS = 12;

    private final PointSet rows;
    private final double[] origin;
    private final double unit;
    private final List<double[]> axes;
    private final double[][] along;
    private final double radius;

    /** Returns the rows with no axis removed. */
    static ResidualRows of(PointSet rows, double[] origin, double bandwidth) {
        return new ResidualRows(rows, origin, bandwidth * BANDWIDTH_MARGIN, List.of());
    }

    private ResidualRows(PointSet rows, double[] origin, double unit, List<double[]> axes) {
        this.rows = rows;
        this.origin = origin;
        this.unit = unit;
        this.axes = axes;
        this.along = new double[axes.size()][rows.size()];
        double[] offset = new double[origin.length];
        double farthest = 0;
        for (int j = 0; j < rows.size(); j++) {
            VectorMath.readOffset(rows, j, origin, unit, offset);
            farthest = Math.max(farthest, VectorMath.dot(offset, offset));
            for (int k = 0; k < along.length; k++) {
                along[k][j] = VectorMath.dot(offset, axes.get(k));
            }
        }
        this.radius = Math.sqrt(farthest);
    }

    /** Tells whether rounding moves every row by less than 1e-7 bandwidths, as the margins assume. */
    boolean isAccurate() {
        return radius < 1e4 && (origin.length + 16.0) * (axes.size() + 1) * 0x1p-51 * Math.max(radius, 2) < 1e-7;
    }

    /** Returns the coordinate of every row along each axis. The arrays are shared. */
    double[][] along() {
        return along;
    }

    /** Returns the mean of the original rows, in their own units, weighted by shares that sum to 1. */
    double[] mean(double[] shares) {
        double[] mean = origin.clone();
        double[] offset = new double[origin.length];
        for (int j : significant(shares)) {
            VectorMath.readOffset(rows, j, origin, 1, offset);
            VectorMath.add(mean, shares[j], offset);
        }
        return mean;
    }

    /** Also removes the direction of greatest weighted variance. Returns nothing if no variance is left. */
    Optional<ResidualRows> withoutWidestAxis(double[] shares) {
        int[] used = significant(shares);
        double[] centre = mean(shares);
        double[] offset = new double[origin.length];
        double[] axis =
                new SplittableRandom(axes.size()).doubles(origin.length, -1, 1).toArray();
        for (int step = 0; VectorMath.orthonormalise(axis, axes); step++) {
            if (step == POWER_STEPS) {
                List<double[]> more =
                        Stream.concat(axes.stream(), Stream.of(axis)).toList();
                return Optional.of(new ResidualRows(rows, origin, unit, more));
            }
            double[] image = new double[axis.length];
            for (int j : used) {
                VectorMath.readOffset(rows, j, centre, unit, offset);
                VectorMath.add(image, shares[j] * VectorMath.dot(offset, axis), offset);
            }
            axis = image;
        }
        return Optional.empty();
    }

    private static int[] significant(double[] shares) {
        return IntStream.range(0, shares.length)
                .filter(j -> shares[j] > 0.01 / shares.length)
                .toArray();
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public int dimension() {
        return origin.length;
    }

    @Override
    public void read(int from, int to, double[] target) {
        double[] offset = new double[origin.length];
        for (int j = from; j < to; j++) {
            VectorMath.readOffset(rows, j, origin, unit, offset);
            for (int k = 0; k < along.length; k++) {
                VectorMath.add(offset, -along[k][j], axes.get(k));
            }
            System.arraycopy(offset, 0, target, (j - from) * offset.length, offset.length);
        }
    }
}
