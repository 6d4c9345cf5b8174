package io.kdemode.core.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Ops} on the Vector API.
 *
 * <p>The products hold 6 rows × 2 vectors of sums in registers, which with two operands and a broadcast fills the 16 of
 * AVX2. Each register block is a method of its own: it is called often, so C2 compiles it early and once, and it stays
 * under the inlining limits beyond which vectors are boxed.
 *
 * <p>Use one species for each element type. A second one pollutes the type profiles inside the JDK, and then every
 * loop here boxes its vectors and runs many times slower.
 */
final class VectorOps implements Ops {
    static final Ops INSTANCE = new VectorOps();

    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> W = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = PANEL / 2;
    private static final int WIDE_LANES = WIDE_PANEL / 2;

    /** Numbers that one call converts. Short calls reach the compiler sooner than one long loop. */
    private static final int RUN = 1024;

    /** Apart from its host, so that asking for the width does not need the width. */
    static final class Species {
        private Species() {}

        static int floatLanes() {
            return FloatVector.SPECIES_PREFERRED.length();
        }
    }

    private VectorOps() {}

    private static FloatVector fma(FloatVector a, FloatVector b, FloatVector c) {
        return Platform.FMA ? a.fma(b, c) : a.mul(b).add(c);
    }

    private static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
        return Platform.FMA ? a.fma(b, c) : a.mul(b).add(c);
    }

    @Override
    public void widen(float[] source, int count, double[] target) {
        // Each step loads a whole vector and converts its lower half, which C2 does not do for 128 bits everywhere.
        int whole = LANES >= 8 ? Math.max(0, count / WIDE_LANES - 1) * WIDE_LANES : 0;
        for (int from = 0; from < whole; from += RUN) {
            widenRun(source, from, Math.min(whole, from + RUN), target);
        }
        for (int i = whole; i < count; i++) {
            target[i] = source[i];
        }
    }

    private static void widenRun(float[] source, int from, int to, double[] target) {
        for (int i = from; i < to; i += WIDE_LANES) {
            ((DoubleVector) FloatVector.fromArray(F, source, i).convert(VectorOperators.F2D, 0)).intoArray(target, i);
        }
    }

    @Override
    public void centre(float[] tile, int count, int d, float[] centre, float scale, float[] norms) {
        int whole = d / LANES * LANES;
        float[] lanes = new float[LANES];
        for (int row = 0; row < count; row++) {
            float norm = 0;
            if (whole > 0) {
                centreRow(tile, row * d, whole, centre, scale, lanes);
                norm = ScalarOps.total(lanes);
            }
            norms[row] = ScalarOps.centreTail(tile, row * d, whole, d, centre, scale, norm);
        }
    }

    private static void centreRow(float[] tile, int at, int length, float[] centre, float scale, float[] lanes) {
        FloatVector factor = FloatVector.broadcast(F, scale);
        FloatVector sum = FloatVector.zero(F);
        for (int k = 0; k < length; k += LANES) {
            FloatVector a = FloatVector.fromArray(F, tile, at + k)
                    .sub(FloatVector.fromArray(F, centre, k))
                    .mul(factor);
            a.intoArray(tile, at + k);
            sum = fma(a, a, sum);
        }
        sum.intoArray(lanes, 0);
    }

    @Override
    public void dots(float[] tile, int count, int d, float[] panel, int used, float[] out) {
        for (int row = 0; row < count; row += 6) {
            dotBlock(tile, row * d, d, panel, out, row * PANEL);
        }
    }

    private static void dotBlock(float[] tile, int at, int d, float[] panel, float[] out, int to) {
        FloatVector zero = FloatVector.zero(F);
        FloatVector a0 = zero;
        FloatVector b0 = zero;
        FloatVector a1 = zero;
        FloatVector b1 = zero;
        FloatVector a2 = zero;
        FloatVector b2 = zero;
        FloatVector a3 = zero;
        FloatVector b3 = zero;
        FloatVector a4 = zero;
        FloatVector b4 = zero;
        FloatVector a5 = zero;
        FloatVector b5 = zero;
        int at1 = at + d;
        int at2 = at + 2 * d;
        int at3 = at + 3 * d;
        int at4 = at + 4 * d;
        int at5 = at + 5 * d;
        for (int k = 0; k < d; k++) {
            FloatVector x = FloatVector.fromArray(F, panel, k * PANEL);
            FloatVector y = FloatVector.fromArray(F, panel, k * PANEL + LANES);
            FloatVector m = FloatVector.broadcast(F, tile[at + k]);
            a0 = fma(m, x, a0);
            b0 = fma(m, y, b0);
            m = FloatVector.broadcast(F, tile[at1 + k]);
            a1 = fma(m, x, a1);
            b1 = fma(m, y, b1);
            m = FloatVector.broadcast(F, tile[at2 + k]);
            a2 = fma(m, x, a2);
            b2 = fma(m, y, b2);
            m = FloatVector.broadcast(F, tile[at3 + k]);
            a3 = fma(m, x, a3);
            b3 = fma(m, y, b3);
            m = FloatVector.broadcast(F, tile[at4 + k]);
            a4 = fma(m, x, a4);
            b4 = fma(m, y, b4);
            m = FloatVector.broadcast(F, tile[at5 + k]);
            a5 = fma(m, x, a5);
            b5 = fma(m, y, b5);
        }
        a0.intoArray(out, to);
        b0.intoArray(out, to + LANES);
        a1.intoArray(out, to + PANEL);
        b1.intoArray(out, to + PANEL + LANES);
        a2.intoArray(out, to + 2 * PANEL);
        b2.intoArray(out, to + 2 * PANEL + LANES);
        a3.intoArray(out, to + 3 * PANEL);
        b3.intoArray(out, to + 3 * PANEL + LANES);
        a4.intoArray(out, to + 4 * PANEL);
        b4.intoArray(out, to + 4 * PANEL + LANES);
        a5.intoArray(out, to + 5 * PANEL);
        b5.intoArray(out, to + 5 * PANEL + LANES);
    }

    @Override
    public void expand(float[] dots, int count, float[] rowNorms, float[] pointNorms, float scale) {
        FloatVector x = FloatVector.fromArray(F, pointNorms, 0);
        FloatVector y = FloatVector.fromArray(F, pointNorms, LANES);
        FloatVector minusTwo = FloatVector.broadcast(F, -2f);
        FloatVector factor = FloatVector.broadcast(F, scale);
        for (int row = 0; row < count; row++) {
            FloatVector norm = FloatVector.broadcast(F, rowNorms[row]);
            int at = row * PANEL;
            fma(FloatVector.fromArray(F, dots, at), minusTwo, norm.add(x))
                    .abs()
                    .mul(factor)
                    .intoArray(dots, at);
            fma(FloatVector.fromArray(F, dots, at + LANES), minusTwo, norm.add(y))
                    .abs()
                    .mul(factor)
                    .intoArray(dots, at + LANES);
        }
    }

    @Override
    public void distances(float[] tile, int count, int d, float[] panel, int used, float scale, float[] out) {
        for (int row = 0; row < count; row += 4) {
            distanceBlock(tile, row * d, d, panel, scale, out, row * PANEL);
        }
    }

    private static void distanceBlock(float[] tile, int at, int d, float[] panel, float scale, float[] out, int to) {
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

    @Override
    public void distances(double[] tile, int count, int d, double[] panel, int used, double[] out) {
        for (int row = 0; row < count; row += 4) {
            distanceBlock(tile, row * d, d, panel, out, row * WIDE_PANEL);
        }
    }

    private static void distanceBlock(double[] tile, int at, int d, double[] panel, double[] out, int to) {
        DoubleVector zero = DoubleVector.zero(W);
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
            DoubleVector x = DoubleVector.fromArray(W, panel, k * WIDE_PANEL);
            DoubleVector y = DoubleVector.fromArray(W, panel, k * WIDE_PANEL + WIDE_LANES);
            DoubleVector m = DoubleVector.broadcast(W, tile[at + k]);
            DoubleVector p = m.sub(x);
            DoubleVector q = m.sub(y);
            a0 = fma(p, p, a0);
            b0 = fma(q, q, b0);
            m = DoubleVector.broadcast(W, tile[at1 + k]);
            p = m.sub(x);
            q = m.sub(y);
            a1 = fma(p, p, a1);
            b1 = fma(q, q, b1);
            m = DoubleVector.broadcast(W, tile[at2 + k]);
            p = m.sub(x);
            q = m.sub(y);
            a2 = fma(p, p, a2);
            b2 = fma(q, q, b2);
            m = DoubleVector.broadcast(W, tile[at3 + k]);
            p = m.sub(x);
            q = m.sub(y);
            a3 = fma(p, p, a3);
            b3 = fma(q, q, b3);
        }
        a0.intoArray(out, to);
        b0.intoArray(out, to + WIDE_LANES);
        a1.intoArray(out, to + WIDE_PANEL);
        b1.intoArray(out, to + WIDE_PANEL + WIDE_LANES);
        a2.intoArray(out, to + 2 * WIDE_PANEL);
        b2.intoArray(out, to + 2 * WIDE_PANEL + WIDE_LANES);
        a3.intoArray(out, to + 3 * WIDE_PANEL);
        b3.intoArray(out, to + 3 * WIDE_PANEL + WIDE_LANES);
    }

    @Override
    public void distancesTo(float[] tile, int count, float[] point, float scale, float[] out) {
        int d = point.length;
        int whole = d / LANES * LANES;
        float[] lanes = new float[LANES];
        for (int row = 0; row < count; row++) {
            float sum = 0;
            if (whole > 0) {
                distanceRow(tile, row * d, whole, point, lanes);
                sum = ScalarOps.total(lanes);
            }
            out[row] = ScalarOps.distanceTail(tile, row * d, whole, point, sum) * scale;
        }
    }

    private static void distanceRow(float[] tile, int at, int length, float[] point, float[] lanes) {
        FloatVector sum = FloatVector.zero(F);
        for (int k = 0; k < length; k += LANES) {
            FloatVector a = FloatVector.fromArray(F, tile, at + k).sub(FloatVector.fromArray(F, point, k));
            sum = fma(a, a, sum);
        }
        sum.intoArray(lanes, 0);
    }

    @Override
    public void distancesTo(double[] tile, int count, double[] point, double[] out) {
        int d = point.length;
        int whole = d / WIDE_LANES * WIDE_LANES;
        double[] lanes = new double[WIDE_LANES];
        for (int row = 0; row < count; row++) {
            double sum = 0;
            if (whole > 0) {
                distanceRow(tile, row * d, whole, point, lanes);
                sum = ScalarOps.total(lanes);
            }
            out[row] = ScalarOps.distanceTail(tile, row * d, whole, point, sum);
        }
    }

    private static void distanceRow(double[] tile, int at, int length, double[] point, double[] lanes) {
        DoubleVector sum = DoubleVector.zero(W);
        for (int k = 0; k < length; k += WIDE_LANES) {
            DoubleVector a = DoubleVector.fromArray(W, tile, at + k).sub(DoubleVector.fromArray(W, point, k));
            sum = fma(a, a, sum);
        }
        sum.intoArray(lanes, 0);
    }

    @Override
    public double height(double[] tile, int offset, double[] origin, double[] direction, double[] scratch) {
        int whole = origin.length / WIDE_LANES * WIDE_LANES;
        if (whole == 0) {
            return ScalarOps.heightTail(tile, offset, 0, origin, direction, 0);
        }
        DoubleVector sum = DoubleVector.zero(W);
        for (int k = 0; k < whole; k += WIDE_LANES) {
            DoubleVector gap = DoubleVector.fromArray(W, tile, offset + k).sub(DoubleVector.fromArray(W, origin, k));
            sum = fma(gap, DoubleVector.fromArray(W, direction, k), sum);
        }
        sum.intoArray(scratch, 0);
        return ScalarOps.heightTail(tile, offset, whole, origin, direction, ScalarOps.total(scratch));
    }

    @Override
    public float least(float[] terms, int count) {
        FloatVector least = FloatVector.fromArray(F, terms, 0);
        for (int at = LANES; at < count * PANEL; at += LANES) {
            least = least.min(FloatVector.fromArray(F, terms, at));
        }
        return least.reduceLanes(VectorOperators.MIN);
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
            fma(FloatVector.fromArray(F, terms, at), x, FloatVector.fromArray(F, sums, at))
                    .intoArray(sums, at);
            fma(FloatVector.fromArray(F, terms, at + LANES), y, FloatVector.fromArray(F, sums, at + LANES))
                    .intoArray(sums, at + LANES);
        }
    }

    @Override
    public void addRows(float[] tile, int count, int d, float[] terms, int used, float[] sums) {
        for (int k = 0; k < d; k += 6) {
            sumBlock(tile, k, count, d, terms, sums, k * PANEL);
        }
    }

    private static void sumBlock(float[] tile, int column, int count, int d, float[] terms, float[] sums, int to) {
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
        int at = column;
        for (int row = 0; row < count; row++, at += d) {
            FloatVector x = FloatVector.fromArray(F, terms, row * PANEL);
            FloatVector y = FloatVector.fromArray(F, terms, row * PANEL + LANES);
            FloatVector m = FloatVector.broadcast(F, tile[at]);
            a0 = fma(m, x, a0);
            b0 = fma(m, y, b0);
            m = FloatVector.broadcast(F, tile[at + 1]);
            a1 = fma(m, x, a1);
            b1 = fma(m, y, b1);
            m = FloatVector.broadcast(F, tile[at + 2]);
            a2 = fma(m, x, a2);
            b2 = fma(m, y, b2);
            m = FloatVector.broadcast(F, tile[at + 3]);
            a3 = fma(m, x, a3);
            b3 = fma(m, y, b3);
            m = FloatVector.broadcast(F, tile[at + 4]);
            a4 = fma(m, x, a4);
            b4 = fma(m, y, b4);
            m = FloatVector.broadcast(F, tile[at + 5]);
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

    @Override
    public void addRows(float[] tile, int count, float[] weights, float[] sums) {
        int d = sums.length;
        int k = 0;
        for (; k + 4 * LANES <= d; k += 4 * LANES) {
            addFourVectors(tile, k, count, weights, sums);
        }
        for (; k + LANES <= d; k += LANES) {
            addOneVector(tile, k, count, weights, sums);
        }
        ScalarOps.addColumns(tile, k, count, weights, sums);
    }

    private static void addFourVectors(float[] tile, int column, int count, float[] weights, float[] sums) {
        FloatVector a = FloatVector.fromArray(F, sums, column);
        FloatVector b = FloatVector.fromArray(F, sums, column + LANES);
        FloatVector c = FloatVector.fromArray(F, sums, column + 2 * LANES);
        FloatVector e = FloatVector.fromArray(F, sums, column + 3 * LANES);
        for (int row = 0, at = column; row < count; row++, at += sums.length) {
            FloatVector weight = FloatVector.broadcast(F, weights[row]);
            a = fma(FloatVector.fromArray(F, tile, at), weight, a);
            b = fma(FloatVector.fromArray(F, tile, at + LANES), weight, b);
            c = fma(FloatVector.fromArray(F, tile, at + 2 * LANES), weight, c);
            e = fma(FloatVector.fromArray(F, tile, at + 3 * LANES), weight, e);
        }
        a.intoArray(sums, column);
        b.intoArray(sums, column + LANES);
        c.intoArray(sums, column + 2 * LANES);
        e.intoArray(sums, column + 3 * LANES);
    }

    private static void addOneVector(float[] tile, int column, int count, float[] weights, float[] sums) {
        FloatVector sum = FloatVector.fromArray(F, sums, column);
        for (int row = 0, at = column; row < count; row++, at += sums.length) {
            sum = fma(FloatVector.fromArray(F, tile, at), FloatVector.broadcast(F, weights[row]), sum);
        }
        sum.intoArray(sums, column);
    }

    @Override
    public void addRow(double[] tile, int offset, double[] origin, double weight, double[] sums) {
        DoubleVector factor = DoubleVector.broadcast(W, weight);
        int whole = origin.length / WIDE_LANES * WIDE_LANES;
        for (int k = 0; k < whole; k += WIDE_LANES) {
            DoubleVector gap = DoubleVector.fromArray(W, tile, offset + k).sub(DoubleVector.fromArray(W, origin, k));
            fma(gap, factor, DoubleVector.fromArray(W, sums, k)).intoArray(sums, k);
        }
        for (int k = whole; k < origin.length; k++) {
            sums[k] = ScalarOps.fma(tile[offset + k] - origin[k], weight, sums[k]);
        }
    }

    @Override
    public void exp(float[] x, int count, float factor, float[] out) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector v = FloatVector.fromArray(F, x, i).mul(FloatVector.broadcast(F, factor));
            FloatVector rounded =
                    fma(v, FloatVector.broadcast(F, Series.LOG2_E), FloatVector.broadcast(F, Series.ROUND));
            FloatVector n = rounded.sub(FloatVector.broadcast(F, Series.ROUND));
            FloatVector r = fma(n, FloatVector.broadcast(F, -Series.LN2_HIGH), v);
            r = fma(n, FloatVector.broadcast(F, -Series.LN2_LOW), r);
            FloatVector p = FloatVector.broadcast(F, 1f / 720);
            p = fma(p, r, FloatVector.broadcast(F, 1f / 120));
            p = fma(p, r, FloatVector.broadcast(F, 1f / 24));
            p = fma(p, r, FloatVector.broadcast(F, 1f / 6));
            p = fma(p, r, FloatVector.broadcast(F, 0.5f));
            p = fma(p, r, FloatVector.broadcast(F, 1f));
            p = fma(p, r, FloatVector.broadcast(F, 1f));
            p.reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
                    .reinterpretAsFloats()
                    .blend(FloatVector.zero(F), v.lt(FloatVector.broadcast(F, Series.FLUSH_BELOW)))
                    .intoArray(out, i);
        }
    }

    @Override
    public void decay(double[] x, int count, double[] out) {
        for (int i = 0; i < count; i += WIDE_LANES) {
            DoubleVector v = DoubleVector.fromArray(W, x, i).neg();
            DoubleVector rounded =
                    fma(v, DoubleVector.broadcast(W, Series.WIDE_LOG2_E), DoubleVector.broadcast(W, Series.WIDE_ROUND));
            DoubleVector n = rounded.sub(DoubleVector.broadcast(W, Series.WIDE_ROUND));
            DoubleVector r = fma(n, DoubleVector.broadcast(W, -Series.WIDE_LN2_HIGH), v);
            r = fma(n, DoubleVector.broadcast(W, -Series.WIDE_LN2_LOW), r);
            DoubleVector p = DoubleVector.broadcast(W, 1.0 / 39_916_800);
            p = fma(p, r, DoubleVector.broadcast(W, 1.0 / 3_628_800));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0 / 362_880));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0 / 40_320));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0 / 5_040));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0 / 720));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0 / 120));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0 / 24));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0 / 6));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0 / 2));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0));
            p = fma(p, r, DoubleVector.broadcast(W, 1.0));
            p.reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .blend(DoubleVector.zero(W), v.lt(DoubleVector.broadcast(W, -Series.WIDE_FLUSH_ABOVE)))
                    .intoArray(out, i);
        }
    }

    @Override
    public void log(float[] x, int count, float[] out) {
        FloatVector one = FloatVector.broadcast(F, 1f);
        for (int i = 0; i < count; i += LANES) {
            IntVector bits = FloatVector.fromArray(F, x, i).reinterpretAsInts();
            IntVector exponent = bits.sub(Series.ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
            FloatVector m =
                    bits.sub(exponent.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
            FloatVector n =
                    exponent.add(Series.ROUND_BITS).reinterpretAsFloats().sub(FloatVector.broadcast(F, Series.ROUND));
            FloatVector s = m.sub(one).div(m.add(one));
            FloatVector square = s.mul(s);
            FloatVector p = FloatVector.broadcast(F, 2f / 9);
            p = fma(p, square, FloatVector.broadcast(F, 2f / 7));
            p = fma(p, square, FloatVector.broadcast(F, 2f / 5));
            p = fma(p, square, FloatVector.broadcast(F, 2f / 3));
            p = fma(p, square, FloatVector.broadcast(F, 2f));
            fma(n, FloatVector.broadcast(F, Series.LN2), p.mul(s)).intoArray(out, i);
        }
    }
}
