package io.kdemode.solvers.support;

import io.kdemode.api.internal.VectorMath;
import java.util.List;
import java.util.function.IntFunction;

/** A closed box with sides along the axes. Its arrays are shared with its halves, so nothing may change them. */
public record AxisAlignedBox(double[] low, double[] high) {
    /** Returns the bounding box of {@code count} points, of which there must be at least one. */
    public static AxisAlignedBox around(int count, IntFunction<double[]> points) {
        double[] low = points.apply(0).clone();
        double[] high = low.clone();
        for (int j = 1; j < count; j++) {
            double[] point = points.apply(j);
            for (int k = 0; k < point.length; k++) {
                low[k] = Math.min(low[k], point[k]);
                high[k] = Math.max(high[k], point[k]);
            }
        }
        return new AxisAlignedBox(low, high);
    }

    /** Returns the centre, rounded exactly as in {@link #halves}. */
    public double[] centre() {
        double[] centre = new double[low.length];
        for (int k = 0; k < centre.length; k++) {
            centre[k] = (low[k] + high[k]) / 2;
        }
        return centre;
    }

    /** Returns the half-width along each axis, measured from the rounded centre to the farther side. */
    public double[] reach() {
        double[] reach = centre();
        for (int k = 0; k < reach.length; k++) {
            reach[k] = Math.max(high[k] - reach[k], reach[k] - low[k]);
        }
        return reach;
    }

    /** Returns the squared distance from the centre to a corner. */
    public double squaredRadius() {
        double[] reach = reach();
        return VectorMath.dot(reach, reach);
    }

    /** Returns the axis of the longest side. */
    public int longestAxis() {
        int axis = 0;
        for (int k = 1; k < low.length; k++) {
            if (high[k] - low[k] > high[axis] - low[axis]) {
                axis = k;
            }
        }
        return axis;
    }

    /** Cuts the longest side in two. The lower half comes first. */
    public List<AxisAlignedBox> halves() {
        int axis = longestAxis();
        double[] below = high.clone();
        double[] above = low.clone();
        below[axis] = (low[axis] + high[axis]) / 2;
        above[axis] = below[axis];
        return List.of(new AxisAlignedBox(low, below), new AxisAlignedBox(above, high));
    }
}
