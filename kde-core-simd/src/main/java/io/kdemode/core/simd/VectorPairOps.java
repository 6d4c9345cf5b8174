package io.kdemode.core.simd;

import static io.kdemode.core.simd.JvmCapabilities.FMA;
import static io.kdemode.core.simd.TileOps.DOUBLE_PANEL;
import static io.kdemode.core.simd.VectorTileOps.D;
import static io.kdemode.core.simd.VectorTileOps.DOUBLE_LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** {@link PairOps} on the Vector API. The rules in {@link VectorTileOps} apply here too. */
final class VectorPairOps implements PairOps {
    static final PairOps INSTANCE = new VectorPairOps();

    private VectorPairOps() {}

    @Override
    public void addDots(double[] tile, int count, int length, double[] panel, double[] dots) {
        if (VectorWideBlocks.FIT_REGISTERS) {
            for (int row = 0; row < count; row += VectorWideBlocks.LINES) {
                VectorWideBlocks.productBlock(
                        tile, PairOps.startOf(row, length), GROUP, length, panel, dots, row * DOUBLE_PANEL);
            }
        } else {
            for (int row = 0; row < count; row += 6) {
                addSixRows(tile, PairOps.startOf(row, length), 1, GROUP, length, panel, dots, row * DOUBLE_PANEL);
            }
        }
    }

    /** The float64 form of {@link VectorRegisterBlocks#productBlock}, which says why the strides are variables. */
    private static void addSixRows(
            double[] tile, int start, int across, int along, int length, double[] panel, double[] dots, int to) {
        DoubleVector a0 = DoubleVector.fromArray(D, dots, to);
        DoubleVector b0 = DoubleVector.fromArray(D, dots, to + DOUBLE_LANES);
        DoubleVector a1 = DoubleVector.fromArray(D, dots, to + DOUBLE_PANEL);
        DoubleVector b1 = DoubleVector.fromArray(D, dots, to + DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a2 = DoubleVector.fromArray(D, dots, to + 2 * DOUBLE_PANEL);
        DoubleVector b2 = DoubleVector.fromArray(D, dots, to + 2 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a3 = DoubleVector.fromArray(D, dots, to + 3 * DOUBLE_PANEL);
        DoubleVector b3 = DoubleVector.fromArray(D, dots, to + 3 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a4 = DoubleVector.fromArray(D, dots, to + 4 * DOUBLE_PANEL);
        DoubleVector b4 = DoubleVector.fromArray(D, dots, to + 4 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a5 = DoubleVector.fromArray(D, dots, to + 5 * DOUBLE_PANEL);
        DoubleVector b5 = DoubleVector.fromArray(D, dots, to + 5 * DOUBLE_PANEL + DOUBLE_LANES);
        int at = start;
        int toNext = along - 5 * across;
        for (int k = 0; k < length * DOUBLE_PANEL; k += DOUBLE_PANEL, at += toNext) {
            DoubleVector x = DoubleVector.fromArray(D, panel, k);
            DoubleVector y = DoubleVector.fromArray(D, panel, k + DOUBLE_LANES);
            DoubleVector m = DoubleVector.broadcast(D, tile[at]);
            a0 = FMA ? m.fma(x, a0) : m.mul(x).add(a0);
            b0 = FMA ? m.fma(y, b0) : m.mul(y).add(b0);
            at += across;
            m = DoubleVector.broadcast(D, tile[at]);
            a1 = FMA ? m.fma(x, a1) : m.mul(x).add(a1);
            b1 = FMA ? m.fma(y, b1) : m.mul(y).add(b1);
            at += across;
            m = DoubleVector.broadcast(D, tile[at]);
            a2 = FMA ? m.fma(x, a2) : m.mul(x).add(a2);
            b2 = FMA ? m.fma(y, b2) : m.mul(y).add(b2);
            at += across;
            m = DoubleVector.broadcast(D, tile[at]);
            a3 = FMA ? m.fma(x, a3) : m.mul(x).add(a3);
            b3 = FMA ? m.fma(y, b3) : m.mul(y).add(b3);
            at += across;
            m = DoubleVector.broadcast(D, tile[at]);
            a4 = FMA ? m.fma(x, a4) : m.mul(x).add(a4);
            b4 = FMA ? m.fma(y, b4) : m.mul(y).add(b4);
            at += across;
            m = DoubleVector.broadcast(D, tile[at]);
            a5 = FMA ? m.fma(x, a5) : m.mul(x).add(a5);
            b5 = FMA ? m.fma(y, b5) : m.mul(y).add(b5);
        }
        a0.intoArray(dots, to);
        b0.intoArray(dots, to + DOUBLE_LANES);
        a1.intoArray(dots, to + DOUBLE_PANEL);
        b1.intoArray(dots, to + DOUBLE_PANEL + DOUBLE_LANES);
        a2.intoArray(dots, to + 2 * DOUBLE_PANEL);
        b2.intoArray(dots, to + 2 * DOUBLE_PANEL + DOUBLE_LANES);
        a3.intoArray(dots, to + 3 * DOUBLE_PANEL);
        b3.intoArray(dots, to + 3 * DOUBLE_PANEL + DOUBLE_LANES);
        a4.intoArray(dots, to + 4 * DOUBLE_PANEL);
        b4.intoArray(dots, to + 4 * DOUBLE_PANEL + DOUBLE_LANES);
        a5.intoArray(dots, to + 5 * DOUBLE_PANEL);
        b5.intoArray(dots, to + 5 * DOUBLE_PANEL + DOUBLE_LANES);
    }

    @Override
    public void dotsToSquares(double[] dots, int count, double[] rowNorms, double[] pointNorms, double[] out) {
        DoubleVector x = DoubleVector.fromArray(D, pointNorms, 0);
        DoubleVector y = DoubleVector.fromArray(D, pointNorms, DOUBLE_LANES);
        DoubleVector half = DoubleVector.broadcast(D, 0.5);
        for (int row = 0; row < count; row++) {
            int at = row * DOUBLE_PANEL;
            DoubleVector norm = DoubleVector.broadcast(D, rowNorms[row]);
            DoubleVector a = DoubleVector.fromArray(D, dots, at);
            DoubleVector b = DoubleVector.fromArray(D, dots, at + DOUBLE_LANES);
            a = norm.add(x).mul(half).sub(a);
            b = norm.add(y).mul(half).sub(b);
            a.add(a.abs()).intoArray(out, at);
            b.add(b.abs()).intoArray(out, at + DOUBLE_LANES);
        }
    }

    @Override
    public int selectRows(
            double[] squares,
            int count,
            double[] rowLimits,
            double[] pointLimits,
            double rim,
            double band,
            int[] rows) {
        DoubleVector x = DoubleVector.fromArray(D, pointLimits, 0);
        DoubleVector y = DoubleVector.fromArray(D, pointLimits, DOUBLE_LANES);
        DoubleVector centre = DoubleVector.broadcast(D, rim);
        DoubleVector width = DoubleVector.broadcast(D, band);
        DoubleVector zero = DoubleVector.zero(D);
        int selected = 0;
        for (int row = 0; row < count; row++) {
            DoubleVector limit = DoubleVector.broadcast(D, rowLimits[row]);
            DoubleVector a = DoubleVector.fromArray(D, squares, row * DOUBLE_PANEL);
            DoubleVector b = DoubleVector.fromArray(D, squares, row * DOUBLE_PANEL + DOUBLE_LANES);
            boolean passes = a.sub(limit.add(x))
                    .compare(VectorOperators.GE, zero)
                    .and(b.sub(limit.add(y)).compare(VectorOperators.GE, zero))
                    .and(a.sub(centre).abs().compare(VectorOperators.GE, width))
                    .and(b.sub(centre).abs().compare(VectorOperators.GE, width))
                    .allTrue();
            rows[selected] = row;
            selected += passes ? 0 : 1;
        }
        return selected;
    }

    @Override
    public void addToPoints(double[] terms, int count, double[] rowWeights, double[] pointSums) {
        DoubleVector low = DoubleVector.zero(D);
        DoubleVector high = low;
        for (int row = 0; row < count; row++) {
            DoubleVector weight = DoubleVector.broadcast(D, rowWeights[row]);
            low = low.add(DoubleVector.fromArray(D, terms, row * DOUBLE_PANEL).mul(weight));
            high = high.add(DoubleVector.fromArray(D, terms, row * DOUBLE_PANEL + DOUBLE_LANES)
                    .mul(weight));
        }
        low.add(DoubleVector.fromArray(D, pointSums, 0)).intoArray(pointSums, 0);
        high.add(DoubleVector.fromArray(D, pointSums, DOUBLE_LANES)).intoArray(pointSums, DOUBLE_LANES);
    }

    @Override
    public void addToRows(double[] terms, int count, double[] pointWeights, double[] rowSums) {
        DoubleVector x = DoubleVector.fromArray(D, pointWeights, 0);
        DoubleVector y = DoubleVector.fromArray(D, pointWeights, DOUBLE_LANES);
        for (int row = 0; row < count; row++) {
            DoubleVector a = DoubleVector.fromArray(D, terms, row * DOUBLE_PANEL);
            DoubleVector b = DoubleVector.fromArray(D, terms, row * DOUBLE_PANEL + DOUBLE_LANES);
            DoubleVector sum = DoubleVector.fromArray(D, rowSums, row * DOUBLE_LANES);
            sum = FMA ? a.fma(x, sum) : a.mul(x).add(sum);
            (FMA ? b.fma(y, sum) : b.mul(y).add(sum)).intoArray(rowSums, row * DOUBLE_LANES);
        }
    }
}
