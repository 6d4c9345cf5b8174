package io.kdemode.solvers.proof;

import io.kdemode.api.Density;
import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.solvers.support.WorkBudget;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bounds the density over one row's Voronoi cell, the set of points whose nearest row it is. Lengths are in σ. */
final class VoronoiCellBound {
    /** The error allowed for in a float64 distance. */
    private static final double DISTANCE_ERROR = 1e-9;

    /** The number of nearest neighbours that get an {@link AngularBound}. */
    private static final int ANGULAR_NEIGHBOURS = 128;

    /** The work of evaluating κ once, in the units of a {@link WorkBudget}. */
    private static final double KERNEL_COST = 400;

    private final Density density;
    private final Kernel kernel;
    private final PointSet rows;
    private final int row;
    private final List<Neighbour> neighbours;
    private final double screeningSum;
    private final WorkBudget budget;
    private final double[] distances;
    private final double[] weights;
    private final double farthest;

    /** The total weight of the rows that are not among the neighbours. */
    private final double otherWeight;

    private final double otherTermsBound;

    private @Nullable AngularBound angularBound;

    /**
     * Prepares the bound for one row.
     *
     * @param neighbours the rows nearest to it, in order
     * @param screeningSum a bound on Σ uⱼ κ(Dⱼ² / 4) over all the rows
     */
    VoronoiCellBound(
            Density density,
            PointSet rows,
            int row,
            List<Neighbour> neighbours,
            double screeningSum,
            WorkBudget budget) {
        this.density = density;
        this.kernel = density.kernel();
        this.rows = rows;
        this.row = row;
        this.neighbours = neighbours;
        this.screeningSum = screeningSum;
        this.budget = budget;
        distances = new double[neighbours.size()];
        weights = new double[distances.length];
        double screened = 0;
        for (int j = 0; j < distances.length; j++) {
            double distance = neighbours.get(j).distance() / density.bandwidth();
            distances[j] = distance * (1 - DISTANCE_ERROR);
            weights[j] = rows.weight((int) neighbours.get(j).row());
            screened += weights[j] * kernelAt(Math.min(1e150, distance / 2 * (1 + DISTANCE_ERROR)));
        }
        farthest = distances[distances.length - 1];
        otherWeight = density.totalWeight() * UpperBoundProver.ROUNDING
                - Arrays.stream(weights).sum();
        otherTermsBound = Math.max(0, screeningSum - screened) + screeningSum * DISTANCE_ERROR;
    }

    /** Returns the bound, stopping early once it is at most {@code enough}. */
    double bound(double enough, boolean useAngles) {
        if (!(farthest < 1e150)) {
            return screeningSum;
        }
        int angular = useAngles ? Math.min(ANGULAR_NEIGHBOURS, distances.length) : 0;
        // Beyond half the distance to the last neighbour, no term grows with r.
        double end = farthest / 2;
        double beyond = triangleBound(0, distances.length, end, end) + otherRowsBound(end, end);
        double floor = Math.max(enough, beyond);
        double within = IntervalSupremum.of((from, to) -> shellBound(from, to, angular, floor), end, floor, 2e-3, 96);
        return Math.min(screeningSum, Math.max(within, beyond) * UpperBoundProver.ROUNDING);
    }

    /** Bounds the density at the points whose distance from the row is between {@code from} and {@code to}. */
    private double shellBound(double from, double to, int angular, double enough) {
        double near = triangleBound(0, angular, from, to);
        double far = triangleBound(angular, distances.length, from, to) + otherRowsBound(from, to);
        if (angular > 0 && near + far > enough && budget.allows(0)) {
            budget.spend(KERNEL_COST * 512 * Math.sqrt(angular));
            near = Math.min(near, angularBound(angular).bound((j, cosine) -> term(j, cosine, from, to)));
        }
        return near + far;
    }

    /** Bounds the terms of the neighbours from {@code first} to {@code end} by the triangle inequality. */
    private double triangleBound(int first, int end, double from, double to) {
        budget.spend(KERNEL_COST * (end - first));
        double sum = 0;
        for (int j = first; j < end; j++) {
            sum += weights[j] * kernelAt(Math.max(from, distances[j] - to));
        }
        return sum;
    }

    /** Bounds the terms of all non-neighbours, from the screening sum or the farthest neighbour's distance. */
    private double otherRowsBound(double from, double to) {
        return Math.min(otherTermsBound, otherWeight * kernelAt(Math.max(from, farthest - to)));
    }

    /** Bounds a neighbour's term by the law of cosines, at the radius that brings the point nearest to it. */
    private double term(int j, double cosine, double from, double to) {
        double distance = distances[j];
        double r = Math.max(from, Math.min(to, distance * cosine));
        double t = (distance - r) * (distance - r) + 2 * r * distance * (1 - cosine);
        // The subtracted amount covers the rounding error of the distance.
        return weights[j] * kernel.value(Math.max(from * from, t - 8 * DISTANCE_ERROR * distance * (distance + to)));
    }

    private AngularBound angularBound(int count) {
        if (angularBound == null) {
            budget.spend(16.0 * count * count * rows.dimension());
            double[] origin = rows.row(row);
            double[][] offsets = new double[count][origin.length];
            for (int j = 0; j < count; j++) {
                VectorMath.readOffset(rows, (int) neighbours.get(j).row(), origin, density.bandwidth(), offsets[j]);
            }
            angularBound = new AngularBound(offsets);
        }
        return angularBound;
    }

    private double kernelAt(double distance) {
        return kernel.value(distance * distance);
    }
}
