package io.kdemode.core.simd;

import static io.kdemode.core.simd.JvmCapabilities.FMA;
import static io.kdemode.core.simd.VectorTileOps.D;
import static io.kdemode.core.simd.VectorTileOps.DOUBLE_LANES;
import static io.kdemode.core.simd.VectorTileOps.F;
import static io.kdemode.core.simd.VectorTileOps.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The exponential and the logarithm of {@link TileOps}, as polynomials. {@code lanewise(EXP)} may round differently
 * before and after it is compiled, whereas these always give the same bits. The variable cN is the coefficient of the
 * Nth power.
 */
final class VectorExpLog {
    private VectorExpLog() {}

    static void exp(float[] x, int count, float factor, float[] out) {
        FloatVector scale = FloatVector.broadcast(F, factor);
        FloatVector log2e = FloatVector.broadcast(F, ExpLogConstants.LOG2_E);
        FloatVector round = FloatVector.broadcast(F, ExpLogConstants.ROUND);
        FloatVector high = FloatVector.broadcast(F, -ExpLogConstants.LN2_HIGH);
        FloatVector low = FloatVector.broadcast(F, -ExpLogConstants.LN2_LOW);
        FloatVector floor = FloatVector.broadcast(F, ExpLogConstants.FLUSH_BELOW);
        FloatVector one = FloatVector.broadcast(F, 1f);
        FloatVector c2 = FloatVector.broadcast(F, 1f / 2);
        FloatVector c3 = FloatVector.broadcast(F, 1f / 6);
        FloatVector c4 = FloatVector.broadcast(F, 1f / 24);
        FloatVector c5 = FloatVector.broadcast(F, 1f / 120);
        FloatVector c6 = FloatVector.broadcast(F, 1f / 720);
        FloatVector zero = FloatVector.zero(F);
        for (int i = 0; i < count; i += LANES) {
            FloatVector v = FloatVector.fromArray(F, x, i).mul(scale);
            FloatVector rounded = FMA ? v.fma(log2e, round) : v.mul(log2e).add(round);
            FloatVector n = rounded.sub(round);
            FloatVector r = FMA ? n.fma(high, v) : n.mul(high).add(v);
            r = FMA ? n.fma(low, r) : n.mul(low).add(r);
            FloatVector p = c6;
            p = FMA ? p.fma(r, c5) : p.mul(r).add(c5);
            p = FMA ? p.fma(r, c4) : p.mul(r).add(c4);
            p = FMA ? p.fma(r, c3) : p.mul(r).add(c3);
            p = FMA ? p.fma(r, c2) : p.mul(r).add(c2);
            p = FMA ? p.fma(r, one) : p.mul(r).add(one);
            p = FMA ? p.fma(r, one) : p.mul(r).add(one);
            p.reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
                    .reinterpretAsFloats()
                    .blend(zero, v.lt(floor))
                    .intoArray(out, i);
        }
    }

    static void expNegated(double[] x, int count, double[] out) {
        DoubleVector log2e = DoubleVector.broadcast(D, ExpLogConstants.DOUBLE_LOG2_E);
        DoubleVector round = DoubleVector.broadcast(D, ExpLogConstants.DOUBLE_ROUND);
        DoubleVector high = DoubleVector.broadcast(D, -ExpLogConstants.DOUBLE_LN2_HIGH);
        DoubleVector low = DoubleVector.broadcast(D, -ExpLogConstants.DOUBLE_LN2_LOW);
        DoubleVector floor = DoubleVector.broadcast(D, -ExpLogConstants.DOUBLE_FLUSH_ABOVE);
        DoubleVector one = DoubleVector.broadcast(D, 1.0);
        DoubleVector c2 = DoubleVector.broadcast(D, 1.0 / 2);
        DoubleVector c3 = DoubleVector.broadcast(D, 1.0 / 6);
        DoubleVector c4 = DoubleVector.broadcast(D, 1.0 / 24);
        DoubleVector c5 = DoubleVector.broadcast(D, 1.0 / 120);
        DoubleVector c6 = DoubleVector.broadcast(D, 1.0 / 720);
        DoubleVector c7 = DoubleVector.broadcast(D, 1.0 / 5_040);
        DoubleVector c8 = DoubleVector.broadcast(D, 1.0 / 40_320);
        DoubleVector c9 = DoubleVector.broadcast(D, 1.0 / 362_880);
        DoubleVector c10 = DoubleVector.broadcast(D, 1.0 / 3_628_800);
        DoubleVector c11 = DoubleVector.broadcast(D, 1.0 / 39_916_800);
        DoubleVector zero = DoubleVector.zero(D);
        for (int i = 0; i < count; i += DOUBLE_LANES) {
            DoubleVector v = DoubleVector.fromArray(D, x, i).neg();
            DoubleVector rounded = FMA ? v.fma(log2e, round) : v.mul(log2e).add(round);
            DoubleVector n = rounded.sub(round);
            DoubleVector r = FMA ? n.fma(high, v) : n.mul(high).add(v);
            r = FMA ? n.fma(low, r) : n.mul(low).add(r);
            DoubleVector p = c11;
            p = FMA ? p.fma(r, c10) : p.mul(r).add(c10);
            p = FMA ? p.fma(r, c9) : p.mul(r).add(c9);
            p = FMA ? p.fma(r, c8) : p.mul(r).add(c8);
            p = FMA ? p.fma(r, c7) : p.mul(r).add(c7);
            p = FMA ? p.fma(r, c6) : p.mul(r).add(c6);
            p = FMA ? p.fma(r, c5) : p.mul(r).add(c5);
            p = FMA ? p.fma(r, c4) : p.mul(r).add(c4);
            p = FMA ? p.fma(r, c3) : p.mul(r).add(c3);
            p = FMA ? p.fma(r, c2) : p.mul(r).add(c2);
            p = FMA ? p.fma(r, one) : p.mul(r).add(one);
            p = FMA ? p.fma(r, one) : p.mul(r).add(one);
            p.reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .blend(zero, v.lt(floor))
                    .intoArray(out, i);
        }
    }

    static void log(float[] x, int count, float[] out) {
        FloatVector one = FloatVector.broadcast(F, 1f);
        FloatVector round = FloatVector.broadcast(F, ExpLogConstants.ROUND);
        FloatVector ln2 = FloatVector.broadcast(F, ExpLogConstants.LN2);
        FloatVector c1 = FloatVector.broadcast(F, 2f);
        FloatVector c3 = FloatVector.broadcast(F, 2f / 3);
        FloatVector c5 = FloatVector.broadcast(F, 2f / 5);
        FloatVector c7 = FloatVector.broadcast(F, 2f / 7);
        FloatVector c9 = FloatVector.broadcast(F, 2f / 9);
        for (int i = 0; i < count; i += LANES) {
            IntVector bits = FloatVector.fromArray(F, x, i).reinterpretAsInts();
            IntVector exponent = bits.sub(ExpLogConstants.ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
            FloatVector m =
                    bits.sub(exponent.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
            FloatVector n = exponent.add(ExpLogConstants.ROUND_BITS)
                    .reinterpretAsFloats()
                    .sub(round);
            FloatVector s = m.sub(one).div(m.add(one));
            FloatVector square = s.mul(s);
            FloatVector p = c9;
            p = FMA ? p.fma(square, c7) : p.mul(square).add(c7);
            p = FMA ? p.fma(square, c5) : p.mul(square).add(c5);
            p = FMA ? p.fma(square, c3) : p.mul(square).add(c3);
            p = FMA ? p.fma(square, c1) : p.mul(square).add(c1);
            p = p.mul(s);
            (FMA ? n.fma(ln2, p) : n.mul(ln2).add(p)).intoArray(out, i);
        }
    }
}
