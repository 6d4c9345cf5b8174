package io.kdemode.solvers.branch;

import io.kdemode.solvers.support.AxisAlignedBox;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bounds the density over any box inside one region. Each row's term is bounded by a line in t. A row whose line is
 * close enough to κ over the whole region is <em>folded</em>: it is added to a shared quadratic and not visited again.
 * A small box therefore visits only the rows near it.
 */
record RegionDensityBound(AffineHull hull, LinearKernelMajorant majorant, int[] rows, QuadraticBound folded) {

    /** A bound over a box, and the point of the box where that bound is highest. */
    record Estimate(double bound, double[] argMax) {}

    /** Starts with no row folded, which is valid everywhere. */
    RegionDensityBound(AffineHull hull, LinearKernelMajorant majorant) {
        this(
                hull,
                majorant,
                IntStream.range(0, hull.size()).toArray(),
                new QuadraticBound(new double[hull.dimension()]));
    }

    /** Returns the number of rows that are not folded. */
    int size() {
        return rows.length;
    }

    /** Returns the smaller of two bounds: the maximum of the sum of the rows' lines, and the sum of their maxima. */
    Estimate over(AxisAlignedBox box) {
        double[] centre = box.centre();
        double[] halfWidths = box.reach();
        double[] coordinates = hull.coordinates();
        double[] weights = hull.weights();
        QuadraticBound quadratic = folded.recentred(centre);
        double constant = quadratic.maximum(halfWidths);
        var line = new LinearKernelMajorant.Line();
        for (int row : rows) {
            double t = fit(row, centre, halfWidths, line);
            constant += weights[row] * line.constant;
            quadratic.add(weights[row] * line.at(t), weights[row] * line.fallRate, coordinates, row * centre.length);
        }
        return new Estimate(Math.min(constant, quadratic.maximum(halfWidths)), quadratic.argMax(halfWidths));
    }

    /** Returns the bound for a smaller region, folding each row whose line there is within {@code slack} of κ. */
    RegionDensityBound inside(AxisAlignedBox box, double slack) {
        double[] centre = box.centre();
        double[] halfWidths = box.reach();
        QuadraticBound quadratic = folded.recentred(centre);
        var line = new LinearKernelMajorant.Line();
        int[] kept = new int[rows.length];
        int count = 0;
        for (int row : rows) {
            double t = fit(row, centre, halfWidths, line);
            if (majorant.slack(line) > slack) {
                kept[count++] = row;
            } else {
                double weight = hull.weights()[row];
                quadratic.add(weight * line.at(t), weight * line.fallRate, hull.coordinates(), row * centre.length);
            }
        }
        return new RegionDensityBound(hull, majorant, Arrays.copyOf(kept, count), quadratic);
    }

    /** Fits a row's line over a box, and returns t at the centre. */
    private double fit(int row, double[] centre, double[] halfWidths, LinearKernelMajorant.Line line) {
        double[] coordinates = hull.coordinates();
        int offset = row * centre.length;
        double near = 0;
        double middle = 0;
        double far = 0;
        for (int k = 0; k < centre.length; k++) {
            double distance = Math.abs(coordinates[offset + k] - centre[k]);
            double gap = distance - halfWidths[k];
            // Twice max(gap, 0), without a branch to mispredict.
            gap += Math.abs(gap);
            near += gap * gap;
            middle += distance * distance;
            far += (distance + halfWidths[k]) * (distance + halfWidths[k]);
        }
        majorant.fit(near / 4, far, line);
        return middle;
    }
}
