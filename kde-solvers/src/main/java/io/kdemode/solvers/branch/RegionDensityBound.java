package io.kdemode.solvers.branch;

import io.kdemode.solvers.support.AxisAlignedBox;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The terms of the density inside some box, from which it is bounded over any smaller box. A row whose line is already
 * close enough is folded into one quadratic and never visited again, so that a small box costs only its neighbours.
 */
final class RegionDensityBound {
    private final AffineHull hull;
    private final LinearKernelMajorant majorant;
    private final int[] rows;
    private final QuadraticBound folded;

    /** A bound over a box, and the point of the box that looks best. */
    record Estimate(double bound, double[] summit) {}

    /** Holds every row. */
    RegionDensityBound(AffineHull hull, LinearKernelMajorant majorant) {
        this(
                hull,
                majorant,
                IntStream.range(0, hull.size()).toArray(),
                new QuadraticBound(new double[hull.dimension()]));
    }

    private RegionDensityBound(AffineHull hull, LinearKernelMajorant majorant, int[] rows, QuadraticBound folded) {
        this.hull = hull;
        this.majorant = majorant;
        this.rows = rows;
        this.folded = folded;
    }

    /** Returns the number of rows that are not folded. */
    int size() {
        return rows.length;
    }

    /** Bounds the density by the sum of the rows' lines, or by the rows' nearest corners if that is less. */
    Estimate over(AxisAlignedBox box) {
        double[] centre = box.centre();
        double[] reach = box.reach();
        double[] coordinates = hull.coordinates();
        double[] weights = hull.weights();
        QuadraticBound dome = folded.about(centre);
        double flat = dome.maximum(reach);
        LinearKernelMajorant.Line line = new LinearKernelMajorant.Line();
        for (int row : rows) {
            double t = fit(row, centre, reach, line);
            flat += weights[row] * line.flat;
            dome.add(weights[row] * line.at(t), weights[row] * line.pull, coordinates, row * centre.length);
        }
        return new Estimate(Math.min(flat, dome.maximum(reach)), dome.summit(reach));
    }

    /** Returns the terms for use inside a box, having folded each row whose line is within {@code slack} of κ. */
    RegionDensityBound inside(AxisAlignedBox box, double slack) {
        double[] centre = box.centre();
        double[] reach = box.reach();
        QuadraticBound dome = folded.about(centre);
        LinearKernelMajorant.Line line = new LinearKernelMajorant.Line();
        int[] kept = new int[rows.length];
        int count = 0;
        for (int row : rows) {
            double t = fit(row, centre, reach, line);
            if (majorant.slack(line) > slack) {
                kept[count++] = row;
            } else {
                double weight = hull.weights()[row];
                dome.add(weight * line.at(t), weight * line.pull, hull.coordinates(), row * centre.length);
            }
        }
        return new RegionDensityBound(hull, majorant, Arrays.copyOf(kept, count), dome);
    }

    /** Fits a row's line over a box, and returns t at the centre. */
    private double fit(int row, double[] centre, double[] reach, LinearKernelMajorant.Line line) {
        double[] coordinates = hull.coordinates();
        int offset = row * centre.length;
        double near = 0;
        double middle = 0;
        double far = 0;
        for (int k = 0; k < centre.length; k++) {
            double distance = Math.abs(coordinates[offset + k] - centre[k]);
            double gap = distance - reach[k];
            // Twice max(gap, 0), without a branch to mispredict.
            gap += Math.abs(gap);
            near += gap * gap;
            middle += distance * distance;
            far += (distance + reach[k]) * (distance + reach[k]);
        }
        majorant.fit(near / 4, far, line);
        return middle;
    }
}
