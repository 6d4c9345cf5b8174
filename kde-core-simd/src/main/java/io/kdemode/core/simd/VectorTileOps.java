package io.kdemode.core.simd;

import static io.kdemode.core.simd.JvmCapabilities.FMA;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link TileOps} on the Vector API.
 *
 * <p>Never pass a vector to a helper method here, not even for a multiply-add. If C2 inlines one of these short loops
 * into a large caller, it may reach its inlining limit before the helper, and then it boxes every vector.
 *
 * <p>Use one species for each element type. A second one pollutes the type profiles inside the JDK, and then every
 * loop here boxes its vectors and runs many times slower.
 */
final class VectorTileOps implements TileOps {
    static final TileOps INSTANCE = new VectorTileOps(false);

    /** The same, but with {@link VectorWideBlocks} where the processor allows them. Those take longer to compile. */
    static final TileOps FOR_LONG_RUNS = new VectorTileOps(true);

    static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = PANEL / 2;
    static final int DOUBLE_LANES = DOUBLE_PANEL / 2;

    /**
     * A sum over one row would wait for each addition to finish, so this many rows are summed side by side. Where fewer are left, the last is taken again.
     */
    private static final int ABREAST = 4;

    /**
     * A separate class, so that {@link JvmCapabilities} can read the vector width without initialising
     * {@code VectorTileOps}, whose constants depend on that width.
     */
    static final class Species {
        private Species() {}

        static int floatLanes() {
            return FloatVector.SPECIES_PREFERRED.length();
        }
    }

    private final boolean allowsWideBlocks;

    private VectorTileOps(boolean allowsWideBlocks) {
        this.allowsWideBlocks = allowsWideBlocks;
    }

    @Override
    public void centre(
            float[] source, int offset, int count, float[] centre, float scale, float[] tile, float[] norms) {
        int d = centre.length;
        int whole = d / LANES * LANES;
        float[] lanes = new float[ABREAST * LANES];
        for (int row = 0; row < count; row++) {
            if (whole > 0 && row % ABREAST == 0) {
                centreRows(source, offset + row * d, count - row, centre, scale, tile, row * d, lanes);
            }
            float norm = whole > 0 ? ScalarTileOps.total(lanes, row % ABREAST * LANES) : 0;
            norms[row] = ScalarTileOps.centreTail(source, offset + row * d, whole, centre, scale, tile, row * d, norm);
        }
    }

    /** All four rows are loaded before any is stored, so the source may be the tile itself. */
    private static void centreRows(
            float[] source, int at, int rows, float[] centre, float scale, float[] tile, int to, float[] lanes) {
        int d = centre.length;
        int row1 = Math.min(1, rows - 1) * d;
        int row2 = Math.min(2, rows - 1) * d;
        int row3 = Math.min(3, rows - 1) * d;
        FloatVector factor = FloatVector.broadcast(F, scale);
        FloatVector sum0 = FloatVector.zero(F);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        int whole = d / LANES * LANES;
        for (int k = 0; k < whole; k += LANES) {
            FloatVector origin = FloatVector.fromArray(F, centre, k);
            FloatVector a0 =
                    FloatVector.fromArray(F, source, at + k).sub(origin).mul(factor);
            FloatVector a1 =
                    FloatVector.fromArray(F, source, at + row1 + k).sub(origin).mul(factor);
            FloatVector a2 =
                    FloatVector.fromArray(F, source, at + row2 + k).sub(origin).mul(factor);
            FloatVector a3 =
                    FloatVector.fromArray(F, source, at + row3 + k).sub(origin).mul(factor);
            a0.intoArray(tile, to + k);
            a1.intoArray(tile, to + row1 + k);
            a2.intoArray(tile, to + row2 + k);
            a3.intoArray(tile, to + row3 + k);
            sum0 = FMA ? a0.fma(a0, sum0) : a0.mul(a0).add(sum0);
            sum1 = FMA ? a1.fma(a1, sum1) : a1.mul(a1).add(sum1);
            sum2 = FMA ? a2.fma(a2, sum2) : a2.mul(a2).add(sum2);
            sum3 = FMA ? a3.fma(a3, sum3) : a3.mul(a3).add(sum3);
        }
        sum0.intoArray(lanes, 0);
        sum1.intoArray(lanes, LANES);
        sum2.intoArray(lanes, 2 * LANES);
        sum3.intoArray(lanes, 3 * LANES);
    }

    @Override
    public void dots(float[] tile, int offset, int count, int d, float[] panel, int used, float[] out) {
        Arrays.fill(out, 0, TileOps.padded(count) * PANEL, 0);
        for (int row = 0; row < count; row += 6) {
            VectorRegisterBlocks.productBlock(tile, offset + row * d, d, 1, d, panel, out, row * PANEL);
        }
    }

    /** Takes rows that lie far apart. Each then runs on into a row of the next block, which the processor has prefetched. */
    @Override
    public void dotsFromMemory(
            float[] tile, int offset, int count, int d, float[] panel, int used, float[] block, float[] out) {
        int blocks = (count + 5) / 6;
        for (int row = 0; row < blocks; row++) {
            Arrays.fill(block, 0);
            VectorRegisterBlocks.productBlock(tile, offset + row * d, blocks * d, 1, d, panel, block, 0);
            for (int i = 0; i < 6; i++) {
                System.arraycopy(block, i * PANEL, out, (row + i * blocks) * PANEL, PANEL);
            }
        }
    }

    @Override
    public void dotsToDistances(float[] dots, int count, float[] rowNorms, float[] pointNorms, float scale) {
        FloatVector x = FloatVector.fromArray(F, pointNorms, 0);
        FloatVector y = FloatVector.fromArray(F, pointNorms, LANES);
        FloatVector factor = FloatVector.broadcast(F, scale);
        for (int row = 0; row < count; row++) {
            FloatVector norm = FloatVector.broadcast(F, rowNorms[row]);
            int at = row * PANEL;
            FloatVector a = FloatVector.fromArray(F, dots, at);
            FloatVector b = FloatVector.fromArray(F, dots, at + LANES);
            // Doubling is exact, so a fused multiply-add would give the same bits.
            norm.add(x).sub(a.add(a)).abs().mul(factor).intoArray(dots, at);
            norm.add(y).sub(b.add(b)).abs().mul(factor).intoArray(dots, at + LANES);
        }
    }

    @Override
    public void distances(float[] tile, int count, int d, float[] panel, int used, float scale, float[] out) {
        for (int row = 0; row < count; row += 4) {
            VectorRegisterBlocks.distanceBlock(tile, row * d, d, panel, scale, out, row * PANEL);
        }
    }

    @Override
    public void distances(double[] tile, int count, int d, double[] panel, int used, double[] out) {
        for (int row = 0; row < count; row += 4) {
            VectorRegisterBlocks.distanceBlock(tile, row * d, d, panel, out, row * DOUBLE_PANEL);
        }
    }

    @Override
    public void distancesTo(float[] tile, int[] starts, int count, float[][] points, float scale, float[][] out) {
        int whole = points[0].length / LANES * LANES;
        int groups = whole > 0 ? (count + ABREAST - 1) / ABREAST : 0;
        // The rows of a group lie far apart, for the reason given in dotsFromMemory, and stay in cache for all the
        // points.
        for (int row = 0; row < groups; row++) {
            for (int b = 0; b < points.length; b++) {
                distanceRows(tile, starts, row, groups, count - 1, points[b], out[b]);
            }
        }
        for (int b = 0; b < points.length; b++) {
            finishDistances(tile, starts, count, whole, points[b], scale, out[b]);
        }
    }

    private static void finishDistances(
            float[] tile, int[] starts, int count, int whole, float[] point, float scale, float[] out) {
        for (int row = 0; row < count; row++) {
            float sum = whole > 0 ? ScalarTileOps.total(out, row * LANES) : 0;
            out[row] = ScalarTileOps.distanceTail(tile, starts[row], whole, point, sum) * scale;
        }
    }

    /** Writes the sums in each lane for four rows that are {@code step} apart. */
    private static void distanceRows(
            float[] tile, int[] starts, int row, int step, int last, float[] point, float[] lanes) {
        int d = point.length;
        int row1 = Math.min(row + step, last);
        int row2 = Math.min(row + 2 * step, last);
        int row3 = Math.min(row + 3 * step, last);
        int at = starts[row];
        int at1 = starts[row1];
        int at2 = starts[row2];
        int at3 = starts[row3];
        FloatVector sum0 = FloatVector.zero(F);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        int whole = d / LANES * LANES;
        for (int k = 0; k < whole; k += LANES) {
            FloatVector x = FloatVector.fromArray(F, point, k);
            FloatVector a = FloatVector.fromArray(F, tile, at + k).sub(x);
            sum0 = FMA ? a.fma(a, sum0) : a.mul(a).add(sum0);
            a = FloatVector.fromArray(F, tile, at1 + k).sub(x);
            sum1 = FMA ? a.fma(a, sum1) : a.mul(a).add(sum1);
            a = FloatVector.fromArray(F, tile, at2 + k).sub(x);
            sum2 = FMA ? a.fma(a, sum2) : a.mul(a).add(sum2);
            a = FloatVector.fromArray(F, tile, at3 + k).sub(x);
            sum3 = FMA ? a.fma(a, sum3) : a.mul(a).add(sum3);
        }
        sum0.intoArray(lanes, row * LANES);
        sum1.intoArray(lanes, row1 * LANES);
        sum2.intoArray(lanes, row2 * LANES);
        sum3.intoArray(lanes, row3 * LANES);
    }

    @Override
    public void distancesTo(double[] tile, int count, double[] point, double[] out) {
        int d = point.length;
        int whole = d / DOUBLE_LANES * DOUBLE_LANES;
        double[] lanes = new double[ABREAST * DOUBLE_LANES];
        for (int row = 0; row < count; row++) {
            if (whole > 0 && row % ABREAST == 0) {
                distanceRows(tile, row * d, count - row, point, lanes);
            }
            double sum = whole > 0 ? ScalarTileOps.total(lanes, row % ABREAST * DOUBLE_LANES) : 0;
            out[row] = ScalarTileOps.distanceTail(tile, row * d, whole, point, sum);
        }
    }

    private static void distanceRows(double[] tile, int at, int rows, double[] point, double[] lanes) {
        int d = point.length;
        int at1 = at + Math.min(1, rows - 1) * d;
        int at2 = at + Math.min(2, rows - 1) * d;
        int at3 = at + Math.min(3, rows - 1) * d;
        DoubleVector sum0 = DoubleVector.zero(D);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        int whole = d / DOUBLE_LANES * DOUBLE_LANES;
        for (int k = 0; k < whole; k += DOUBLE_LANES) {
            DoubleVector x = DoubleVector.fromArray(D, point, k);
            DoubleVector a = DoubleVector.fromArray(D, tile, at + k).sub(x);
            sum0 = FMA ? a.fma(a, sum0) : a.mul(a).add(sum0);
            a = DoubleVector.fromArray(D, tile, at1 + k).sub(x);
            sum1 = FMA ? a.fma(a, sum1) : a.mul(a).add(sum1);
            a = DoubleVector.fromArray(D, tile, at2 + k).sub(x);
            sum2 = FMA ? a.fma(a, sum2) : a.mul(a).add(sum2);
            a = DoubleVector.fromArray(D, tile, at3 + k).sub(x);
            sum3 = FMA ? a.fma(a, sum3) : a.mul(a).add(sum3);
        }
        sum0.intoArray(lanes, 0);
        sum1.intoArray(lanes, DOUBLE_LANES);
        sum2.intoArray(lanes, 2 * DOUBLE_LANES);
        sum3.intoArray(lanes, 3 * DOUBLE_LANES);
    }

    @Override
    public double project(double[] tile, int offset, double[] origin, double[] direction, double[] scratch) {
        int whole = origin.length / DOUBLE_LANES * DOUBLE_LANES;
        if (whole == 0) {
            return ScalarTileOps.projectTail(tile, offset, 0, origin, direction, 0);
        }
        DoubleVector sum = DoubleVector.zero(D);
        for (int k = 0; k < whole; k += DOUBLE_LANES) {
            DoubleVector gap = DoubleVector.fromArray(D, tile, offset + k).sub(DoubleVector.fromArray(D, origin, k));
            DoubleVector along = DoubleVector.fromArray(D, direction, k);
            sum = FMA ? gap.fma(along, sum) : gap.mul(along).add(sum);
        }
        sum.intoArray(scratch, 0);
        return ScalarTileOps.projectTail(tile, offset, whole, origin, direction, ScalarTileOps.total(scratch, 0));
    }

    @Override
    public float least(float[] terms, int count) {
        FloatVector low = FloatVector.fromArray(F, terms, 0);
        FloatVector high = FloatVector.fromArray(F, terms, LANES);
        // A comparison and a blend are several times faster than min, which must also treat NaN and −0.
        for (int at = PANEL; at < count * PANEL; at += PANEL) {
            FloatVector a = FloatVector.fromArray(F, terms, at);
            FloatVector b = FloatVector.fromArray(F, terms, at + LANES);
            low = low.blend(a, a.lt(low));
            high = high.blend(b, b.lt(high));
        }
        return low.min(high).reduceLanes(VectorOperators.MIN);
    }

    @Override
    public void flushTiny(float[] x, int count, float tiny) {
        FloatVector least = FloatVector.broadcast(F, tiny);
        FloatVector half = FloatVector.broadcast(F, 0.5f);
        for (int i = 0; i < count; i += LANES) {
            FloatVector excess = FloatVector.fromArray(F, x, i).sub(least);
            excess.add(excess.abs()).mul(half).intoArray(x, i);
        }
    }

    @Override
    public void weigh(float[] terms, int count, float[] rowWeights, float[] totals) {
        FloatVector low = FloatVector.zero(F);
        FloatVector high = low;
        for (int row = 0; row < count; row++) {
            FloatVector weight = FloatVector.broadcast(F, rowWeights[row]);
            FloatVector a = FloatVector.fromArray(F, terms, row * PANEL).mul(weight);
            FloatVector b = FloatVector.fromArray(F, terms, row * PANEL + LANES).mul(weight);
            a.intoArray(terms, row * PANEL);
            b.intoArray(terms, row * PANEL + LANES);
            low = low.add(a);
            high = high.add(b);
        }
        low.intoArray(totals, 0);
        high.intoArray(totals, LANES);
    }

    @Override
    public void weighLanes(float[] terms, int count, float[] laneWeights, float[] sums) {
        FloatVector x = FloatVector.fromArray(F, laneWeights, 0);
        FloatVector y = FloatVector.fromArray(F, laneWeights, LANES);
        for (int at = 0; at < count * PANEL; at += PANEL) {
            FloatVector a = FloatVector.fromArray(F, terms, at);
            FloatVector b = FloatVector.fromArray(F, terms, at + LANES);
            FloatVector low = FloatVector.fromArray(F, sums, at);
            FloatVector high = FloatVector.fromArray(F, sums, at + LANES);
            (FMA ? a.fma(x, low) : a.mul(x).add(low)).intoArray(sums, at);
            (FMA ? b.fma(y, high) : b.mul(y).add(high)).intoArray(sums, at + LANES);
        }
    }

    @Override
    public void addRows(float[] tile, int offset, int count, int d, float[] terms, int used, float[] sums) {
        if (allowsWideBlocks && VectorWideBlocks.FIT_REGISTERS) {
            for (int k = 0; k < d; k += VectorWideBlocks.LINES) {
                VectorWideBlocks.productBlock(tile, offset + k, d, count, terms, sums, k * PANEL);
            }
        } else {
            for (int k = 0; k < d; k += 6) {
                VectorRegisterBlocks.productBlock(tile, offset + k, 1, d, count, terms, sums, k * PANEL);
            }
        }
    }

    @Override
    public void addRows(float[] tile, int[] starts, int count, float[] weights, float[] origin, float[] sums) {
        int d = sums.length;
        int k = 0;
        for (; k + 4 * LANES <= d; k += 4 * LANES) {
            addFourVectors(tile, starts, k, count, weights, origin, sums);
        }
        for (; k + LANES <= d; k += LANES) {
            addOneVector(tile, starts, k, count, weights, origin, sums);
        }
        ScalarTileOps.addColumns(tile, starts, k, count, weights, origin, sums);
    }

    private static void addFourVectors(
            float[] tile, int[] starts, int column, int count, float[] weights, float[] origin, float[] sums) {
        FloatVector origin0 = FloatVector.fromArray(F, origin, column);
        FloatVector origin1 = FloatVector.fromArray(F, origin, column + LANES);
        FloatVector origin2 = FloatVector.fromArray(F, origin, column + 2 * LANES);
        FloatVector origin3 = FloatVector.fromArray(F, origin, column + 3 * LANES);
        FloatVector sum0 = FloatVector.fromArray(F, sums, column);
        FloatVector sum1 = FloatVector.fromArray(F, sums, column + LANES);
        FloatVector sum2 = FloatVector.fromArray(F, sums, column + 2 * LANES);
        FloatVector sum3 = FloatVector.fromArray(F, sums, column + 3 * LANES);
        for (int row = 0; row < count; row++) {
            int at = starts[row] + column;
            FloatVector weight = FloatVector.broadcast(F, weights[row]);
            FloatVector m = FloatVector.fromArray(F, tile, at).sub(origin0);
            sum0 = FMA ? m.fma(weight, sum0) : m.mul(weight).add(sum0);
            m = FloatVector.fromArray(F, tile, at + LANES).sub(origin1);
            sum1 = FMA ? m.fma(weight, sum1) : m.mul(weight).add(sum1);
            m = FloatVector.fromArray(F, tile, at + 2 * LANES).sub(origin2);
            sum2 = FMA ? m.fma(weight, sum2) : m.mul(weight).add(sum2);
            m = FloatVector.fromArray(F, tile, at + 3 * LANES).sub(origin3);
            sum3 = FMA ? m.fma(weight, sum3) : m.mul(weight).add(sum3);
        }
        sum0.intoArray(sums, column);
        sum1.intoArray(sums, column + LANES);
        sum2.intoArray(sums, column + 2 * LANES);
        sum3.intoArray(sums, column + 3 * LANES);
    }

    private static void addOneVector(
            float[] tile, int[] starts, int column, int count, float[] weights, float[] origin, float[] sums) {
        FloatVector centre = FloatVector.fromArray(F, origin, column);
        FloatVector sum = FloatVector.fromArray(F, sums, column);
        for (int row = 0; row < count; row++) {
            FloatVector weight = FloatVector.broadcast(F, weights[row]);
            FloatVector m = FloatVector.fromArray(F, tile, starts[row] + column).sub(centre);
            sum = FMA ? m.fma(weight, sum) : m.mul(weight).add(sum);
        }
        sum.intoArray(sums, column);
    }

    @Override
    public void widen(float[] source, int offset, int length, double[] out) {
        VectorWideningLoops.widen(source, offset, length, out);
    }

    @Override
    public void distancesTo(float[] rows, int offset, int count, double[] point, double[] scratch, double[] out) {
        int d = point.length;
        if (!VectorWideningLoops.accepts(rows, offset, count, d)) {
            TileOps.super.distancesTo(rows, offset, count, point, scratch, out);
            return;
        }
        int whole = d / DOUBLE_LANES * DOUBLE_LANES;
        VectorWideningLoops.widenColumns(rows, offset, count, d, whole, scratch);
        double[] lanes = new double[VectorWideningLoops.ROWS * DOUBLE_LANES];
        for (int row = 0; row < count; row++) {
            int place = row % VectorWideningLoops.ROWS;
            if (place == 0) {
                VectorWideningLoops.distanceRows(rows, offset + row * d, point, lanes);
            }
            double sum = ScalarTileOps.total(lanes, place * DOUBLE_LANES);
            out[row] = ScalarTileOps.distanceTail(scratch, row * d, whole, point, sum);
        }
    }

    @Override
    public void addToMoments(float[] rows, int offset, int count, double[] scratch, RunningMoments moments) {
        int d = moments.mean().length;
        if (!VectorWideningLoops.accepts(rows, offset, count, d)) {
            TileOps.super.addToMoments(rows, offset, count, scratch, moments);
            return;
        }
        int whole = d / LANES * LANES;
        for (int row = 0; row < count; row += VectorWideningLoops.ROWS) {
            VectorWideningLoops.addToMeansAndSquares(rows, offset + row * d, row, whole, moments);
            VectorWideningLoops.addToRanges(rows, offset + row * d, whole, moments.float32Min(), moments.float32Max());
        }
        VectorWideningLoops.widenColumns(rows, offset, count, d, whole, scratch);
        ScalarTileOps.addColumnsToMoments(scratch, whole, count, moments);
    }

    @Override
    public void addToMoments(double[] tile, int count, RunningMoments moments) {
        int d = moments.mean().length;
        int whole = d / DOUBLE_LANES * DOUBLE_LANES;
        for (int k = 0; k < whole; k += DOUBLE_LANES) {
            addToMoments(tile, k, count, moments);
        }
        ScalarTileOps.addColumnsToMoments(tile, whole, count, moments);
    }

    private static void addToMoments(double[] tile, int column, int count, RunningMoments moments) {
        double[] shares = moments.shares();
        double[] factors = moments.factors();
        int d = moments.mean().length;
        DoubleVector mean = DoubleVector.fromArray(D, moments.mean(), column);
        DoubleVector squares = DoubleVector.fromArray(D, moments.squares(), column);
        DoubleVector min = DoubleVector.fromArray(D, moments.min(), column);
        DoubleVector max = DoubleVector.fromArray(D, moments.max(), column);
        for (int row = 0, at = column; row < count; row++, at += d) {
            DoubleVector x = DoubleVector.fromArray(D, tile, at);
            DoubleVector gap = x.sub(mean);
            DoubleVector share = DoubleVector.broadcast(D, shares[row]);
            DoubleVector scaled = gap.mul(DoubleVector.broadcast(D, factors[row]));
            mean = FMA ? gap.fma(share, mean) : gap.mul(share).add(mean);
            squares = FMA ? scaled.fma(gap, squares) : scaled.mul(gap).add(squares);
            min = min.blend(x, x.lt(min));
            max = max.blend(x, max.lt(x));
        }
        mean.intoArray(moments.mean(), column);
        squares.intoArray(moments.squares(), column);
        min.intoArray(moments.min(), column);
        max.intoArray(moments.max(), column);
    }

    @Override
    public void addRow(double[] tile, int offset, double[] origin, double weight, double[] sums) {
        DoubleVector factor = DoubleVector.broadcast(D, weight);
        int whole = origin.length / DOUBLE_LANES * DOUBLE_LANES;
        for (int k = 0; k < whole; k += DOUBLE_LANES) {
            DoubleVector gap = DoubleVector.fromArray(D, tile, offset + k).sub(DoubleVector.fromArray(D, origin, k));
            DoubleVector sum = DoubleVector.fromArray(D, sums, k);
            (FMA ? gap.fma(factor, sum) : gap.mul(factor).add(sum)).intoArray(sums, k);
        }
        for (int k = whole; k < origin.length; k++) {
            sums[k] = ScalarTileOps.fma(tile[offset + k] - origin[k], weight, sums[k]);
        }
    }

    @Override
    public void exp(float[] x, int count, float factor, float[] out) {
        VectorExpLog.exp(x, count, factor, out);
    }

    @Override
    public void expNegated(double[] x, int count, double[] out) {
        VectorExpLog.expNegated(x, count, out);
    }

    @Override
    public void log(float[] x, int count, float[] out) {
        VectorExpLog.log(x, count, out);
    }
}
