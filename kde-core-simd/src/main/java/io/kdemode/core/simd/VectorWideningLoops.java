package io.kdemode.core.simd;

import static io.kdemode.core.simd.JvmCapabilities.FMA;
import static io.kdemode.core.simd.VectorTileOps.D;
import static io.kdemode.core.simd.VectorTileOps.DOUBLE_LANES;
import static io.kdemode.core.simd.VectorTileOps.F;
import static io.kdemode.core.simd.VectorTileOps.LANES;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * Loops that do float64 arithmetic on float32 rows. Converting in registers takes half the time of storing a float64 copy.
 * The rules in {@link VectorTileOps} apply here too.
 *
 * <p>A vector of floats holds twice the numbers of a vector of doubles. Only its first half is converted, as a second species
 * is not allowed, so the loops over {@link #ROWS} rows read up to half a vector beyond the last.
 */
final class VectorWideningLoops {
    static final int ROWS = 4;

    private VectorWideningLoops() {}

    static void widen(float[] source, int offset, int length, double[] out) {
        int k = 0;
        for (int end = length - LANES; k < end; k += DOUBLE_LANES) {
            ((DoubleVector) FloatVector.fromArray(F, source, offset + k).convertShape(F2D, D, 0)).intoArray(out, k);
        }
        for (; k < length; k++) {
            out[k] = source[offset + k];
        }
    }

    /** Tells whether the loops can take a tile: its rows make whole groups, fill a vector, and have room after them. */
    static boolean accepts(float[] rows, int offset, int count, int d) {
        return count % ROWS == 0 && d >= LANES && rows.length - offset - count * d >= DOUBLE_LANES;
    }

    /** Converts the columns from {@code from} on, which fill no vector, into their places in a float64 tile. */
    static void widenColumns(float[] rows, int offset, int count, int d, int from, double[] tile) {
        for (int row = 0; from < d && row < count; row++) {
            for (int k = row * d + from; k < (row + 1) * d; k++) {
                tile[k] = rows[offset + k];
            }
        }
    }

    /** Takes the first {@code whole} columns of a group into the means and squares. It begins at {@code row} of its tile. */
    static void addToMeansAndSquares(float[] rows, int at, int row, int whole, RunningMoments moments) {
        double[] means = moments.mean();
        double[] sums = moments.squares();
        int d = means.length;
        DoubleVector share0 = DoubleVector.broadcast(D, moments.shares()[row]);
        DoubleVector share1 = DoubleVector.broadcast(D, moments.shares()[row + 1]);
        DoubleVector share2 = DoubleVector.broadcast(D, moments.shares()[row + 2]);
        DoubleVector share3 = DoubleVector.broadcast(D, moments.shares()[row + 3]);
        DoubleVector factor0 = DoubleVector.broadcast(D, moments.factors()[row]);
        DoubleVector factor1 = DoubleVector.broadcast(D, moments.factors()[row + 1]);
        DoubleVector factor2 = DoubleVector.broadcast(D, moments.factors()[row + 2]);
        DoubleVector factor3 = DoubleVector.broadcast(D, moments.factors()[row + 3]);
        for (int k = 0; k < whole; k += DOUBLE_LANES) {
            DoubleVector mean = DoubleVector.fromArray(D, means, k);
            DoubleVector squares = DoubleVector.fromArray(D, sums, k);
            DoubleVector gap =
                    ((DoubleVector) FloatVector.fromArray(F, rows, at + k).convertShape(F2D, D, 0)).sub(mean);
            mean = FMA ? gap.fma(share0, mean) : gap.mul(share0).add(mean);
            squares = FMA
                    ? gap.mul(factor0).fma(gap, squares)
                    : gap.mul(factor0).mul(gap).add(squares);
            gap = ((DoubleVector) FloatVector.fromArray(F, rows, at + d + k).convertShape(F2D, D, 0)).sub(mean);
            mean = FMA ? gap.fma(share1, mean) : gap.mul(share1).add(mean);
            squares = FMA
                    ? gap.mul(factor1).fma(gap, squares)
                    : gap.mul(factor1).mul(gap).add(squares);
            gap = ((DoubleVector) FloatVector.fromArray(F, rows, at + 2 * d + k).convertShape(F2D, D, 0)).sub(mean);
            mean = FMA ? gap.fma(share2, mean) : gap.mul(share2).add(mean);
            squares = FMA
                    ? gap.mul(factor2).fma(gap, squares)
                    : gap.mul(factor2).mul(gap).add(squares);
            gap = ((DoubleVector) FloatVector.fromArray(F, rows, at + 3 * d + k).convertShape(F2D, D, 0)).sub(mean);
            mean = FMA ? gap.fma(share3, mean) : gap.mul(share3).add(mean);
            squares = FMA
                    ? gap.mul(factor3).fma(gap, squares)
                    : gap.mul(factor3).mul(gap).add(squares);
            mean.intoArray(means, k);
            squares.intoArray(sums, k);
        }
    }

    /** Takes the first {@code whole} columns of a group into their ranges. Comparing needs no conversion. */
    static void addToRanges(float[] rows, int at, int whole, float[] least, float[] greatest) {
        int d = least.length;
        for (int k = 0; k < whole; k += LANES) {
            FloatVector min = FloatVector.fromArray(F, least, k);
            FloatVector max = FloatVector.fromArray(F, greatest, k);
            FloatVector x = FloatVector.fromArray(F, rows, at + k);
            min = min.blend(x, x.lt(min));
            max = max.blend(x, max.lt(x));
            x = FloatVector.fromArray(F, rows, at + d + k);
            min = min.blend(x, x.lt(min));
            max = max.blend(x, max.lt(x));
            x = FloatVector.fromArray(F, rows, at + 2 * d + k);
            min = min.blend(x, x.lt(min));
            max = max.blend(x, max.lt(x));
            x = FloatVector.fromArray(F, rows, at + 3 * d + k);
            min = min.blend(x, x.lt(min));
            max = max.blend(x, max.lt(x));
            min.intoArray(least, k);
            max.intoArray(greatest, k);
        }
    }

    /** Writes, for each row of a group, the squared distance to a point in each lane. */
    static void distanceRows(float[] rows, int at, double[] point, double[] lanes) {
        int d = point.length;
        DoubleVector sum0 = DoubleVector.zero(D);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        int whole = d / DOUBLE_LANES * DOUBLE_LANES;
        for (int k = 0; k < whole; k += DOUBLE_LANES) {
            DoubleVector x = DoubleVector.fromArray(D, point, k);
            DoubleVector a =
                    ((DoubleVector) FloatVector.fromArray(F, rows, at + k).convertShape(F2D, D, 0)).sub(x);
            sum0 = FMA ? a.fma(a, sum0) : a.mul(a).add(sum0);
            a = ((DoubleVector) FloatVector.fromArray(F, rows, at + d + k).convertShape(F2D, D, 0)).sub(x);
            sum1 = FMA ? a.fma(a, sum1) : a.mul(a).add(sum1);
            a = ((DoubleVector) FloatVector.fromArray(F, rows, at + 2 * d + k).convertShape(F2D, D, 0)).sub(x);
            sum2 = FMA ? a.fma(a, sum2) : a.mul(a).add(sum2);
            a = ((DoubleVector) FloatVector.fromArray(F, rows, at + 3 * d + k).convertShape(F2D, D, 0)).sub(x);
            sum3 = FMA ? a.fma(a, sum3) : a.mul(a).add(sum3);
        }
        sum0.intoArray(lanes, 0);
        sum1.intoArray(lanes, DOUBLE_LANES);
        sum2.intoArray(lanes, 2 * DOUBLE_LANES);
        sum3.intoArray(lanes, 3 * DOUBLE_LANES);
    }
}
