package io.kdemode.core.simd;

import static io.kdemode.core.simd.JvmCapabilities.FMA;
import static io.kdemode.core.simd.TileOps.DOUBLE_PANEL;
import static io.kdemode.core.simd.TileOps.PANEL;
import static io.kdemode.core.simd.VectorTileOps.D;
import static io.kdemode.core.simd.VectorTileOps.DOUBLE_LANES;
import static io.kdemode.core.simd.VectorTileOps.F;
import static io.kdemode.core.simd.VectorTileOps.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * The register blocks of the matrix products. The largest hold 6 rows × 2 vectors of sums, which with two operands and
 * a broadcast fills the 16 registers of AVX2. Each method is called often, so C2 compiles it early. Each is also too
 * long to be inlined into its caller, so it can pass vectors to the small {@code fma} helpers without boxing.
 */
final class VectorRegisterBlocks {
    private VectorRegisterBlocks() {}

    /**
     * Adds to six lines of {@code sums} the product of six rows or columns of a tile with a panel. They start {@code across}
     * apart, and the numbers of each lie {@code along} apart.
     *
     * <p>Both strides are variables on purpose. C2 then keeps the bounds checks, which hold each broadcast next to its two
     * multiply-adds. Without them it loads all six first, and AVX2 has no registers left for the sums. A further variable
     * would leave too few general registers, and the loop would run at two thirds of its speed.
     */
    static void productBlock(
            float[] tile, int start, int across, int along, int length, float[] panel, float[] sums, int to) {
        FloatVector a0 = FloatVector.fromArray(F, sums, to);
        FloatVector b0 = FloatVector.fromArray(F, sums, to + LANES);
        FloatVector a1 = FloatVector.fromArray(F, sums, to + PANEL);
        FloatVector b1 = FloatVector.fromArray(F, sums, to + PANEL + LANES);
        FloatVector a2 = FloatVector.fromArray(F, sums, to + 2 * PANEL);
        FloatVector b2 = FloatVector.fromArray(F, sums, to + 2 * PANEL + LANES);
        FloatVector a3 = FloatVector.fromArray(F, sums, to + 3 * PANEL);
        FloatVector b3 = FloatVector.fromArray(F, sums, to + 3 * PANEL + LANES);
        FloatVector a4 = FloatVector.fromArray(F, sums, to + 4 * PANEL);
        FloatVector b4 = FloatVector.fromArray(F, sums, to + 4 * PANEL + LANES);
        FloatVector a5 = FloatVector.fromArray(F, sums, to + 5 * PANEL);
        FloatVector b5 = FloatVector.fromArray(F, sums, to + 5 * PANEL + LANES);
        int at = start;
        int toNext = along - 5 * across;
        for (int k = 0; k < length * PANEL; k += PANEL, at += toNext) {
            FloatVector x = FloatVector.fromArray(F, panel, k);
            FloatVector y = FloatVector.fromArray(F, panel, k + LANES);
            FloatVector m = FloatVector.broadcast(F, tile[at]);
            a0 = fma(m, x, a0);
            b0 = fma(m, y, b0);
            at += across;
            m = FloatVector.broadcast(F, tile[at]);
            a1 = fma(m, x, a1);
            b1 = fma(m, y, b1);
            at += across;
            m = FloatVector.broadcast(F, tile[at]);
            a2 = fma(m, x, a2);
            b2 = fma(m, y, b2);
            at += across;
            m = FloatVector.broadcast(F, tile[at]);
            a3 = fma(m, x, a3);
            b3 = fma(m, y, b3);
            at += across;
            m = FloatVector.broadcast(F, tile[at]);
            a4 = fma(m, x, a4);
            b4 = fma(m, y, b4);
            at += across;
            m = FloatVector.broadcast(F, tile[at]);
            a5 = fma(m, x, a5);
            b5 = fma(m, y, b5);
        }
        a0.intoArray(sums, to);
        b0.intoArray(sums, to + LANES);
        a1.intoArray(sums, to + PANEL);
        b1.intoArray(sums, to + PANEL + LANES);
        a2.intoArray(sums, to + 2 * PANEL);
        b2.intoArray(sums, to + 2 * PANEL + LANES);
        a3.intoArray(sums, to + 3 * PANEL);
        b3.intoArray(sums, to + 3 * PANEL + LANES);
        a4.intoArray(sums, to + 4 * PANEL);
        b4.intoArray(sums, to + 4 * PANEL + LANES);
        a5.intoArray(sums, to + 5 * PANEL);
        b5.intoArray(sums, to + 5 * PANEL + LANES);
    }

    static void distanceBlock(float[] tile, int at, int d, float[] panel, float scale, float[] out, int to) {
        FloatVector zero = FloatVector.zero(F);
        FloatVector a0 = zero;
        FloatVector b0 = zero;
        FloatVector a1 = zero;
        FloatVector b1 = zero;
        FloatVector a2 = zero;
        FloatVector b2 = zero;
        FloatVector a3 = zero;
        FloatVector b3 = zero;
        int at1 = at + d;
        int at2 = at + 2 * d;
        int at3 = at + 3 * d;
        for (int k = 0; k < d; k++) {
            FloatVector x = FloatVector.fromArray(F, panel, k * PANEL);
            FloatVector y = FloatVector.fromArray(F, panel, k * PANEL + LANES);
            FloatVector m = FloatVector.broadcast(F, tile[at + k]);
            FloatVector p = m.sub(x);
            FloatVector q = m.sub(y);
            a0 = fma(p, p, a0);
            b0 = fma(q, q, b0);
            m = FloatVector.broadcast(F, tile[at1 + k]);
            p = m.sub(x);
            q = m.sub(y);
            a1 = fma(p, p, a1);
            b1 = fma(q, q, b1);
            m = FloatVector.broadcast(F, tile[at2 + k]);
            p = m.sub(x);
            q = m.sub(y);
            a2 = fma(p, p, a2);
            b2 = fma(q, q, b2);
            m = FloatVector.broadcast(F, tile[at3 + k]);
            p = m.sub(x);
            q = m.sub(y);
            a3 = fma(p, p, a3);
            b3 = fma(q, q, b3);
        }
        FloatVector factor = FloatVector.broadcast(F, scale);
        a0.mul(factor).intoArray(out, to);
        b0.mul(factor).intoArray(out, to + LANES);
        a1.mul(factor).intoArray(out, to + PANEL);
        b1.mul(factor).intoArray(out, to + PANEL + LANES);
        a2.mul(factor).intoArray(out, to + 2 * PANEL);
        b2.mul(factor).intoArray(out, to + 2 * PANEL + LANES);
        a3.mul(factor).intoArray(out, to + 3 * PANEL);
        b3.mul(factor).intoArray(out, to + 3 * PANEL + LANES);
    }

    static void distanceBlock(double[] tile, int at, int d, double[] panel, double[] out, int to) {
        DoubleVector zero = DoubleVector.zero(D);
        DoubleVector a0 = zero;
        DoubleVector b0 = zero;
        DoubleVector a1 = zero;
        DoubleVector b1 = zero;
        DoubleVector a2 = zero;
        DoubleVector b2 = zero;
        DoubleVector a3 = zero;
        DoubleVector b3 = zero;
        int at1 = at + d;
        int at2 = at + 2 * d;
        int at3 = at + 3 * d;
        for (int k = 0; k < d; k++) {
            DoubleVector x = DoubleVector.fromArray(D, panel, k * DOUBLE_PANEL);
            DoubleVector y = DoubleVector.fromArray(D, panel, k * DOUBLE_PANEL + DOUBLE_LANES);
            DoubleVector m = DoubleVector.broadcast(D, tile[at + k]);
            DoubleVector p = m.sub(x);
            DoubleVector q = m.sub(y);
            a0 = fma(p, p, a0);
            b0 = fma(q, q, b0);
            m = DoubleVector.broadcast(D, tile[at1 + k]);
            p = m.sub(x);
            q = m.sub(y);
            a1 = fma(p, p, a1);
            b1 = fma(q, q, b1);
            m = DoubleVector.broadcast(D, tile[at2 + k]);
            p = m.sub(x);
            q = m.sub(y);
            a2 = fma(p, p, a2);
            b2 = fma(q, q, b2);
            m = DoubleVector.broadcast(D, tile[at3 + k]);
            p = m.sub(x);
            q = m.sub(y);
            a3 = fma(p, p, a3);
            b3 = fma(q, q, b3);
        }
        a0.intoArray(out, to);
        b0.intoArray(out, to + DOUBLE_LANES);
        a1.intoArray(out, to + DOUBLE_PANEL);
        b1.intoArray(out, to + DOUBLE_PANEL + DOUBLE_LANES);
        a2.intoArray(out, to + 2 * DOUBLE_PANEL);
        b2.intoArray(out, to + 2 * DOUBLE_PANEL + DOUBLE_LANES);
        a3.intoArray(out, to + 3 * DOUBLE_PANEL);
        b3.intoArray(out, to + 3 * DOUBLE_PANEL + DOUBLE_LANES);
    }

    private static FloatVector fma(FloatVector a, FloatVector b, FloatVector c) {
        return FMA ? a.fma(b, c) : a.mul(b).add(c);
    }

    private static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
        return FMA ? a.fma(b, c) : a.mul(b).add(c);
    }
}
