package io.kdemode.solvers.grid;

import io.kdemode.solvers.support.AxisAlignedBox;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The points origin + step · k, for whole numbers from {@code first} to {@code last} along each axis. The indices are
 * doubles, so that a lattice can be measured even when it is far too large to visit.
 */
record RectangularLattice(double[] origin, double step, double[] first, double[] last) {
    /** Returns the grid of Lemma 5.1 around one row. */
    static RectangularLattice around(double[] row, CoveringGrid covering, double bandwidth) {
        double[] first = new double[row.length];
        double[] last = new double[row.length];
        Arrays.fill(first, -covering.reach());
        Arrays.fill(last, covering.reach());
        return new RectangularLattice(row, covering.step() * bandwidth, first, last);
    }

    /** Returns the smallest lattice of this step whose cells cover a box. */
    static RectangularLattice filling(AxisAlignedBox box, double step) {
        double[] last = new double[box.low().length];
        Arrays.fill(last, Double.POSITIVE_INFINITY);
        return new RectangularLattice(box.low(), step, new double[last.length], last).within(box);
    }

    /** Clips this lattice to the cells that meet a box. The box must contain the origin. */
    RectangularLattice within(AxisAlignedBox box) {
        double[] from = new double[origin.length];
        double[] to = new double[origin.length];
        for (int k = 0; k < origin.length; k++) {
            from[k] = Math.max(first[k], Math.floor((box.low()[k] - origin[k]) / step));
            to[k] = Math.min(last[k], Math.ceil((box.high()[k] - origin[k]) / step));
        }
        return new RectangularLattice(origin, step, from, to);
    }

    /** Returns log₁₀ of the number of points. */
    double log10Size() {
        return IntStream.range(0, origin.length)
                .mapToDouble(k -> Math.log10(side(k)))
                .sum();
    }

    /** Returns the number of points, if it is small enough to visit. */
    long size() {
        return IntStream.range(0, origin.length).mapToLong(k -> (long) side(k)).reduce(1, Math::multiplyExact);
    }

    /** Returns one point, counting from 0. */
    double[] point(long index) {
        double[] point = new double[origin.length];
        long rest = index;
        for (int k = 0; k < point.length; k++) {
            long side = (long) side(k);
            point[k] = origin[k] + step * (first[k] + (double) (rest % side));
            rest /= side;
        }
        return point;
    }

    private double side(int k) {
        return last[k] - first[k] + 1;
    }
}
