package io.kdemode.core.simd;

import static io.kdemode.core.simd.TileOps.DOUBLE_PANEL;
import static io.kdemode.core.simd.TileOps.PANEL;
import static io.kdemode.core.simd.VectorTileOps.D;
import static io.kdemode.core.simd.VectorTileOps.DOUBLE_LANES;
import static io.kdemode.core.simd.VectorTileOps.F;
import static io.kdemode.core.simd.VectorTileOps.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * Register blocks of 12 lines × 2 vectors, for the 32 registers of AVX-512. They give the bits of {@link
 * VectorRegisterBlocks#productBlock} in half the instructions, which counts where two threads share a core. The twelve numbers
 * that meet one line of the panel must lie side by side, and the next twelve {@code along} further.
 */
final class VectorWideBlocks {
    static final int LINES = 12;

    /** Every processor with 512-bit vectors has 32 of them. */
    static final boolean FIT_REGISTERS = LANES >= 16 && JvmCapabilities.FMA;

    private VectorWideBlocks() {}

    static void productBlock(float[] tile, int start, int along, int length, float[] panel, float[] sums, int to) {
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
        FloatVector a6 = FloatVector.fromArray(F, sums, to + 6 * PANEL);
        FloatVector b6 = FloatVector.fromArray(F, sums, to + 6 * PANEL + LANES);
        FloatVector a7 = FloatVector.fromArray(F, sums, to + 7 * PANEL);
        FloatVector b7 = FloatVector.fromArray(F, sums, to + 7 * PANEL + LANES);
        FloatVector a8 = FloatVector.fromArray(F, sums, to + 8 * PANEL);
        FloatVector b8 = FloatVector.fromArray(F, sums, to + 8 * PANEL + LANES);
        FloatVector a9 = FloatVector.fromArray(F, sums, to + 9 * PANEL);
        FloatVector b9 = FloatVector.fromArray(F, sums, to + 9 * PANEL + LANES);
        FloatVector a10 = FloatVector.fromArray(F, sums, to + 10 * PANEL);
        FloatVector b10 = FloatVector.fromArray(F, sums, to + 10 * PANEL + LANES);
        FloatVector a11 = FloatVector.fromArray(F, sums, to + 11 * PANEL);
        FloatVector b11 = FloatVector.fromArray(F, sums, to + 11 * PANEL + LANES);
        for (int k = 0, at = start; k < length * PANEL; k += PANEL, at += along) {
            FloatVector x = FloatVector.fromArray(F, panel, k);
            FloatVector y = FloatVector.fromArray(F, panel, k + LANES);
            FloatVector m = FloatVector.broadcast(F, tile[at]);
            a0 = m.fma(x, a0);
            b0 = m.fma(y, b0);
            m = FloatVector.broadcast(F, tile[at + 1]);
            a1 = m.fma(x, a1);
            b1 = m.fma(y, b1);
            m = FloatVector.broadcast(F, tile[at + 2]);
            a2 = m.fma(x, a2);
            b2 = m.fma(y, b2);
            m = FloatVector.broadcast(F, tile[at + 3]);
            a3 = m.fma(x, a3);
            b3 = m.fma(y, b3);
            m = FloatVector.broadcast(F, tile[at + 4]);
            a4 = m.fma(x, a4);
            b4 = m.fma(y, b4);
            m = FloatVector.broadcast(F, tile[at + 5]);
            a5 = m.fma(x, a5);
            b5 = m.fma(y, b5);
            m = FloatVector.broadcast(F, tile[at + 6]);
            a6 = m.fma(x, a6);
            b6 = m.fma(y, b6);
            m = FloatVector.broadcast(F, tile[at + 7]);
            a7 = m.fma(x, a7);
            b7 = m.fma(y, b7);
            m = FloatVector.broadcast(F, tile[at + 8]);
            a8 = m.fma(x, a8);
            b8 = m.fma(y, b8);
            m = FloatVector.broadcast(F, tile[at + 9]);
            a9 = m.fma(x, a9);
            b9 = m.fma(y, b9);
            m = FloatVector.broadcast(F, tile[at + 10]);
            a10 = m.fma(x, a10);
            b10 = m.fma(y, b10);
            m = FloatVector.broadcast(F, tile[at + 11]);
            a11 = m.fma(x, a11);
            b11 = m.fma(y, b11);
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
        a6.intoArray(sums, to + 6 * PANEL);
        b6.intoArray(sums, to + 6 * PANEL + LANES);
        a7.intoArray(sums, to + 7 * PANEL);
        b7.intoArray(sums, to + 7 * PANEL + LANES);
        a8.intoArray(sums, to + 8 * PANEL);
        b8.intoArray(sums, to + 8 * PANEL + LANES);
        a9.intoArray(sums, to + 9 * PANEL);
        b9.intoArray(sums, to + 9 * PANEL + LANES);
        a10.intoArray(sums, to + 10 * PANEL);
        b10.intoArray(sums, to + 10 * PANEL + LANES);
        a11.intoArray(sums, to + 11 * PANEL);
        b11.intoArray(sums, to + 11 * PANEL + LANES);
    }

    static void productBlock(double[] tile, int start, int along, int length, double[] panel, double[] sums, int to) {
        DoubleVector a0 = DoubleVector.fromArray(D, sums, to);
        DoubleVector b0 = DoubleVector.fromArray(D, sums, to + DOUBLE_LANES);
        DoubleVector a1 = DoubleVector.fromArray(D, sums, to + DOUBLE_PANEL);
        DoubleVector b1 = DoubleVector.fromArray(D, sums, to + DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a2 = DoubleVector.fromArray(D, sums, to + 2 * DOUBLE_PANEL);
        DoubleVector b2 = DoubleVector.fromArray(D, sums, to + 2 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a3 = DoubleVector.fromArray(D, sums, to + 3 * DOUBLE_PANEL);
        DoubleVector b3 = DoubleVector.fromArray(D, sums, to + 3 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a4 = DoubleVector.fromArray(D, sums, to + 4 * DOUBLE_PANEL);
        DoubleVector b4 = DoubleVector.fromArray(D, sums, to + 4 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a5 = DoubleVector.fromArray(D, sums, to + 5 * DOUBLE_PANEL);
        DoubleVector b5 = DoubleVector.fromArray(D, sums, to + 5 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a6 = DoubleVector.fromArray(D, sums, to + 6 * DOUBLE_PANEL);
        DoubleVector b6 = DoubleVector.fromArray(D, sums, to + 6 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a7 = DoubleVector.fromArray(D, sums, to + 7 * DOUBLE_PANEL);
        DoubleVector b7 = DoubleVector.fromArray(D, sums, to + 7 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a8 = DoubleVector.fromArray(D, sums, to + 8 * DOUBLE_PANEL);
        DoubleVector b8 = DoubleVector.fromArray(D, sums, to + 8 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a9 = DoubleVector.fromArray(D, sums, to + 9 * DOUBLE_PANEL);
        DoubleVector b9 = DoubleVector.fromArray(D, sums, to + 9 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a10 = DoubleVector.fromArray(D, sums, to + 10 * DOUBLE_PANEL);
        DoubleVector b10 = DoubleVector.fromArray(D, sums, to + 10 * DOUBLE_PANEL + DOUBLE_LANES);
        DoubleVector a11 = DoubleVector.fromArray(D, sums, to + 11 * DOUBLE_PANEL);
        DoubleVector b11 = DoubleVector.fromArray(D, sums, to + 11 * DOUBLE_PANEL + DOUBLE_LANES);
        for (int k = 0, at = start; k < length * DOUBLE_PANEL; k += DOUBLE_PANEL, at += along) {
            DoubleVector x = DoubleVector.fromArray(D, panel, k);
            DoubleVector y = DoubleVector.fromArray(D, panel, k + DOUBLE_LANES);
            DoubleVector m = DoubleVector.broadcast(D, tile[at]);
            a0 = m.fma(x, a0);
            b0 = m.fma(y, b0);
            m = DoubleVector.broadcast(D, tile[at + 1]);
            a1 = m.fma(x, a1);
            b1 = m.fma(y, b1);
            m = DoubleVector.broadcast(D, tile[at + 2]);
            a2 = m.fma(x, a2);
            b2 = m.fma(y, b2);
            m = DoubleVector.broadcast(D, tile[at + 3]);
            a3 = m.fma(x, a3);
            b3 = m.fma(y, b3);
            m = DoubleVector.broadcast(D, tile[at + 4]);
            a4 = m.fma(x, a4);
            b4 = m.fma(y, b4);
            m = DoubleVector.broadcast(D, tile[at + 5]);
            a5 = m.fma(x, a5);
            b5 = m.fma(y, b5);
            m = DoubleVector.broadcast(D, tile[at + 6]);
            a6 = m.fma(x, a6);
            b6 = m.fma(y, b6);
            m = DoubleVector.broadcast(D, tile[at + 7]);
            a7 = m.fma(x, a7);
            b7 = m.fma(y, b7);
            m = DoubleVector.broadcast(D, tile[at + 8]);
            a8 = m.fma(x, a8);
            b8 = m.fma(y, b8);
            m = DoubleVector.broadcast(D, tile[at + 9]);
            a9 = m.fma(x, a9);
            b9 = m.fma(y, b9);
            m = DoubleVector.broadcast(D, tile[at + 10]);
            a10 = m.fma(x, a10);
            b10 = m.fma(y, b10);
            m = DoubleVector.broadcast(D, tile[at + 11]);
            a11 = m.fma(x, a11);
            b11 = m.fma(y, b11);
        }
        a0.intoArray(sums, to);
        b0.intoArray(sums, to + DOUBLE_LANES);
        a1.intoArray(sums, to + DOUBLE_PANEL);
        b1.intoArray(sums, to + DOUBLE_PANEL + DOUBLE_LANES);
        a2.intoArray(sums, to + 2 * DOUBLE_PANEL);
        b2.intoArray(sums, to + 2 * DOUBLE_PANEL + DOUBLE_LANES);
        a3.intoArray(sums, to + 3 * DOUBLE_PANEL);
        b3.intoArray(sums, to + 3 * DOUBLE_PANEL + DOUBLE_LANES);
        a4.intoArray(sums, to + 4 * DOUBLE_PANEL);
        b4.intoArray(sums, to + 4 * DOUBLE_PANEL + DOUBLE_LANES);
        a5.intoArray(sums, to + 5 * DOUBLE_PANEL);
        b5.intoArray(sums, to + 5 * DOUBLE_PANEL + DOUBLE_LANES);
        a6.intoArray(sums, to + 6 * DOUBLE_PANEL);
        b6.intoArray(sums, to + 6 * DOUBLE_PANEL + DOUBLE_LANES);
        a7.intoArray(sums, to + 7 * DOUBLE_PANEL);
        b7.intoArray(sums, to + 7 * DOUBLE_PANEL + DOUBLE_LANES);
        a8.intoArray(sums, to + 8 * DOUBLE_PANEL);
        b8.intoArray(sums, to + 8 * DOUBLE_PANEL + DOUBLE_LANES);
        a9.intoArray(sums, to + 9 * DOUBLE_PANEL);
        b9.intoArray(sums, to + 9 * DOUBLE_PANEL + DOUBLE_LANES);
        a10.intoArray(sums, to + 10 * DOUBLE_PANEL);
        b10.intoArray(sums, to + 10 * DOUBLE_PANEL + DOUBLE_LANES);
        a11.intoArray(sums, to + 11 * DOUBLE_PANEL);
        b11.intoArray(sums, to + 11 * DOUBLE_PANEL + DOUBLE_LANES);
    }
}
