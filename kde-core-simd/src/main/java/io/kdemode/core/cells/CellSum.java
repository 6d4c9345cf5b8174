package io.kdemode.core.cells;

import io.kdemode.api.internal.Cell;
import io.kdemode.api.internal.CellTree;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.kernel.BulkKernel;
import io.kdemode.core.kernel.Float64BulkKernel;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import io.kdemode.core.statistics.DataExtent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sums a kernel at one point after another, to a relative error, by walking a tree from the nearest cells outwards. A cell
 * is skipped, or replaced by the middle of two bounds, while the errors stay within their share of what has been summed.
 * docs/index.md proves the bound. Each thread needs its own.
 */
final class CellSum {
    /** The tolerance of a float64 sum. What it leaves out is less than the sum's rounding. */
    static final double EXACT = 1e-17;

    /** A sum below this, in the unit of weight, may have lost terms to underflow. */
    private static final double FLOOR = 1e-250;

    /** A kernel that is exactly zero at this t is taken to have compact support. */
    private static final double FAR = 16;

    private static final int BUFFER = 512;

    /** A cell this small is cheaper to sum than to open: if its parts can only be skipped, and if bounds can replace them. */
    private static final int FEW_ROWS = 256;

    private static final int FEW_ROWS_TO_BOUND = 64;

    /** One skipped cell may use this share of the tolerance. */
    private static final double SKIPPED_SHARE = 1.0 / 64;

    /** Covers the rounding of a squared distance to a box, and that of a cell's mean square, relative to the farthest. */
    private static final double BOX_ROUNDING = 0x1p-48;

    private static final double MEAN_ROUNDING = 0x1p-20;

    /** What a visit to a cell costs, in rows. */
    private static final int CELL_COST = 12;

    /** What is summed beside K. */
    enum Extra {
        NONE,
        GRADIENT,
        VARIANCE_OF_COUNTS,
        VARIANCE_OF_WEIGHTS
    }

    final double unit;
    final double[] moment;
    double mass;
    double gradientWeight;
    double variance;

    /** K, less K at the other point if there is one. It is summed with the variance. */
    double difference;

    /** The rows summed and the cells visited so far, counted in rows. */
    long work;

    private final CellTree tree;
    private final Kernel kernel;
    private final Float64BulkKernel bulk;
    private final TileOps ops;
    private final boolean isOwnSlope;
    private final boolean isCompact;
    private final boolean usesCentroids;
    private final double onRow;
    private final double square;
    private final double tolerance;
    private final Extra extra;
    private final double[][] offsets;
    private final double[] weights = new double[BUFFER];
    private final double[] t = new double[BUFFER];
    private final double[] terms = new double[BUFFER];
    private double[] point = {};
    private double @Nullable [] other;
    private int leftOut;
    private int count;
    private double pendingWeight;
    private double summedWeight;
    private double error;

    /** The logarithm of the factor by which terms are divided, so that they do not underflow. */
    private double shift;

    CellSum(CellTree tree, DensityModel density, double tolerance, Extra extra) {
        this.tree = tree;
        this.tolerance = tolerance;
        this.extra = extra;
        kernel = density.kernel();
        bulk = Float64BulkKernel.of(kernel);
        ops = TileOpsProvider.ops(tree.root().size());
        isOwnSlope = BulkKernel.of(kernel).isOwnSlope();
        isCompact = kernel.logValue(FAR) == Double.NEGATIVE_INFINITY;
        usesCentroids = extra == Extra.NONE && tolerance > MEAN_ROUNDING && !isOwnSlope;
        onRow = KernelTraits.hasCusp(kernel) ? KernelTraits.ON_ROW_FLOAT64 : 0;
        square = density.bandwidth() * density.bandwidth();
        unit = DataExtent.of(density.columns(), density.size()).unit();
        offsets = new double[tree.dimension()][BUFFER];
        moment = new double[tree.dimension()];
        Arrays.fill(weights, 1 / unit);
    }

    /** Sums at a point. The row at position {@code lowered}, unless that is −1, loses weight 1 or all it has. */
    CellSum at(double[] at, int lowered) {
        point = at;
        other = null;
        leftOut = lowered;
        return walk(0);
    }

    /** Sums the differences between the terms at two points, and their variance. */
    CellSum between(double[] first, double[] second) {
        point = first;
        other = second;
        leftOut = -1;
        return walk(0);
    }

    private double nearestSquare(Cell cell) {
        return other == null
                ? cell.nearestSquare(point)
                : Math.min(cell.nearestSquare(point), cell.nearestSquare(other));
    }

    /** Tells whether the last sum may have lost terms to underflow. */
    boolean hasUnderflowed() {
        return mass < FLOOR && !isCompact;
    }

    /** Returns log K at the last point. After an underflow it sums again, relative to the greatest term. */
    double logValue() {
        if (hasUnderflowed()) {
            double greatest = kernel.logValue(NearestInCells.leastSquare(tree, point, leftOut) / square);
            if (greatest == Double.NEGATIVE_INFINITY) {
                return greatest;
            }
            walk(greatest);
        }
        return Math.log(mass) + shift + Math.log(unit);
    }

    private CellSum walk(double logFactor) {
        shift = logFactor;
        mass = 0;
        gradientWeight = 0;
        variance = 0;
        difference = 0;
        error = 0;
        summedWeight = 0;
        Arrays.fill(moment, 0);
        visit(tree.root(), nearestSquare(tree.root()));
        flush();
        return this;
    }

    private double term(double squaredDistance) {
        double at = squaredDistance / square;
        return shift == 0 ? kernel.value(at) : Math.exp(Math.min(0, kernel.logValue(at) - shift));
    }

    private void visit(Cell cell, double nearest) {
        work += CELL_COST;
        double weight = cell.weight() / unit;
        double near = nearest * (1 - BOX_ROUNDING);
        double greatest = term(near);
        double allowed = tolerance * (mass - error);
        if (weight * greatest <= Math.max(0, Math.min(SKIPPED_SHARE * allowed, allowed - error))) {
            error += weight * greatest;
        } else if (cell.size() <= (usesCentroids ? FEW_ROWS_TO_BOUND : FEW_ROWS)) {
            gather(cell);
        } else if (!(usesCentroids && addBounds(cell, near, greatest))) {
            if (cell.isLeaf()) {
                gather(cell);
                return;
            }
            double first = nearestSquare(cell.first());
            double second = nearestSquare(cell.second());
            visit(first <= second ? cell.first() : cell.second(), Math.min(first, second));
            visit(first <= second ? cell.second() : cell.first(), Math.max(first, second));
        }
    }

    /** Adds the middle of two bounds on a cell's sum, if they are close enough, and tells whether it did. */
    private boolean addBounds(Cell cell, double near, double greatest) {
        if (shift != 0 || (leftOut >= cell.from() && leftOut < cell.to())) {
            return false;
        }
        work += CELL_COST;
        double far = cell.farthestSquare(point) * (1 + BOX_ROUNDING);
        double lower = term(far);
        double upper = greatest;
        if (kernel.isConvex() && far > near) {
            // The mean of a convex function lies between its value at the mean and its chord.
            double mean = cell.meanSquare(point);
            upper -= (greatest - lower) * Math.max(0, mean - MEAN_ROUNDING * far - near) / (far - near);
            lower = term(Math.min(far, mean + MEAN_ROUNDING * far));
        }
        double weight = cell.weight() / unit;
        double gap = weight * Math.abs(upper - lower) / 2;
        double middle = weight * (upper + lower) / 2;
        if (gap > tolerance * weight * lower || error + gap > tolerance * (mass + middle - error - gap)) {
            return false;
        }
        mass += middle;
        error += gap;
        return true;
    }

    private void gather(Cell cell) {
        for (int from = cell.from(), length; from < cell.to(); from += length) {
            length = Math.min(BUFFER - count, cell.to() - from);
            for (int k = 0; k < offsets.length; k++) {
                System.arraycopy(tree.column(k), from, offsets[k], count, length);
            }
            if (tree.isWeighted() || leftOut >= 0) {
                double factor = 1 / unit;
                for (int i = 0; i < length; i++) {
                    weights[count + i] = tree.weight(from + i) * factor;
                }
                if (leftOut >= from && leftOut < from + length) {
                    weights[count + leftOut - from] = Math.max(0, tree.weight(leftOut) - 1) / unit;
                }
            }
            count += length;
            if (count == BUFFER) {
                flush();
            }
        }
        // The sum so far decides what can be skipped, so it must not lag far behind.
        pendingWeight += cell.weight();
        if (pendingWeight > summedWeight) {
            flush();
        }
    }

    private void flush() {
        // Whole panels are evaluated, and the rows that fill the last one count for nothing.
        int padded = (count + TileOps.DOUBLE_PANEL - 1) / TileOps.DOUBLE_PANEL * TileOps.DOUBLE_PANEL;
        Arrays.fill(t, 0, padded, 0);
        for (int k = 0; k < offsets.length; k++) {
            CellLoops.addSquares(offsets[k], point[k], t, count);
        }
        if (shift == 0) {
            CellLoops.divide(t, square, terms, padded);
            bulk.replaceByValues(ops, terms, padded);
        } else {
            for (int i = 0; i < count; i++) {
                terms[i] = term(t[i]);
            }
        }
        if (extra == Extra.VARIANCE_OF_COUNTS || extra == Extra.VARIANCE_OF_WEIGHTS) {
            addVariance();
        }
        double sum = VectorMath.dot(weights, terms, count);
        mass += sum;
        if (extra == Extra.GRADIENT) {
            addGradient(sum);
        }
        if (leftOut >= 0) {
            Arrays.fill(weights, 0, count, 1 / unit);
        }
        work += count;
        count = 0;
        summedWeight += pendingWeight;
        pendingWeight = 0;
    }

    private void addVariance() {
        for (int i = 0; i < count; i++) {
            double term = terms[i];
            if (other != null) {
                double squared = 0;
                for (int k = 0; k < offsets.length; k++) {
                    squared = CellLoops.addSquare(offsets[k][i] + (point[k] - other[k]), squared);
                }
                term -= term(squared);
            }
            difference += weights[i] * term;
            variance += weights[i] * term * term * (extra == Extra.VARIANCE_OF_COUNTS ? 1 : weights[i]);
        }
    }

    private void addGradient(double sum) {
        for (int i = 0; !isOwnSlope && i < count; i++) {
            double at = t[i] / square;
            terms[i] = terms[i] > 0 && at >= onRow ? -kernel.derivative(at) : 0;
        }
        gradientWeight += isOwnSlope ? sum : VectorMath.dot(weights, terms, count);
        CellLoops.multiply(terms, weights, count);
        for (int k = 0; k < offsets.length; k++) {
            moment[k] += VectorMath.dot(terms, offsets[k], count);
        }
    }
}
