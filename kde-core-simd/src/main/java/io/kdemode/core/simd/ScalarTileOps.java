package io.kdemode.core.simd;

import java.util.Arrays;

/** {@link TileOps} in plain Java. It adds in the same order as {@link VectorTileOps}, so the results are identical. */
final class ScalarTileOps implements TileOps {
    private static final int LANES = PANEL / 2;
    private static final int DOUBLE_LANES = DOUBLE_PANEL / 2;

    static float fma(float a, float b, float c) {
        return JvmCapabilities.FMA ? Math.fma(a, b, c) : a * b + c;
    }

    static double fma(double a, double b, double c) {
        return JvmCapabilities.FMA ? Math.fma(a, b, c) : a * b + c;
    }

    static float total(float[] lanes, int from) {
        float sum = 0;
        for (int i = from; i < from + LANES; i += 4) {
            sum += (lanes[i] + lanes[i + 1]) + (lanes[i + 2] + lanes[i + 3]);
        }
        return sum;
    }

    static double total(double[] lanes, int from) {
        double sum = 0;
        for (int i = from; i < from + DOUBLE_LANES; i += 2) {
            sum += lanes[i] + lanes[i + 1];
        }
        return sum;
    }

    /** Centres the columns left over after the last whole vector, and adds their squares to a norm. */
    static float centreTail(
            float[] source, int at, int from, float[] centre, float scale, float[] tile, int to, float norm) {
        float sum = norm;
        for (int k = from; k < centre.length; k++) {
            float v = (source[at + k] - centre[k]) * scale;
            tile[to + k] = v;
            sum = fma(v, v, sum);
        }
        return sum;
    }

    @Override
    public void centre(
            float[] source, int offset, int count, float[] centre, float scale, float[] tile, float[] norms) {
        int d = centre.length;
        int whole = d / LANES * LANES;
        float[] lanes = new float[LANES];
        for (int row = 0; row < count; row++) {
            float norm =
                    whole > 0 ? centreRow(source, offset + row * d, whole, centre, scale, tile, row * d, lanes) : 0;
            norms[row] = centreTail(source, offset + row * d, whole, centre, scale, tile, row * d, norm);
        }
    }

    private static float centreRow(
            float[] source, int at, int length, float[] centre, float scale, float[] tile, int to, float[] lanes) {
        for (int lane = 0; lane < LANES; lane += 2) {
            float even = 0;
            float odd = 0;
            for (int k = lane; k < length; k += LANES) {
                float a = (source[at + k] - centre[k]) * scale;
                float b = (source[at + k + 1] - centre[k + 1]) * scale;
                tile[to + k] = a;
                tile[to + k + 1] = b;
                even = fma(a, a, even);
                odd = fma(b, b, odd);
            }
            lanes[lane] = even;
            lanes[lane + 1] = odd;
        }
        return total(lanes, 0);
    }

    @Override
    public void dots(float[] tile, int offset, int count, int d, float[] panel, int used, float[] out) {
        Arrays.fill(out, 0, TileOps.padded(count) * PANEL, 0);
        for (int row = 0; row < count; row += 3) {
            for (int lane = 0; lane < used; lane += 4) {
                product(tile, offset + row * d, d, 1, d, panel, lane, out, row * PANEL + lane);
            }
        }
    }

    @Override
    public void addRows(float[] tile, int offset, int count, int d, float[] terms, int used, float[] sums) {
        for (int k = 0; k < d; k += 3) {
            for (int lane = 0; lane < used; lane += 4) {
                product(tile, offset + k, 1, d, count, terms, lane, sums, k * PANEL + lane);
            }
        }
    }

    /** Adds a 3 × 4 block of a matrix product. Its three rows or columns start {@code across} apart in the tile. */
    private static void product(
            float[] tile, int start, int across, int along, int length, float[] panel, int lane, float[] out, int to) {
        float a0 = out[to];
        float a1 = out[to + 1];
        float a2 = out[to + 2];
        float a3 = out[to + 3];
        float b0 = out[to + PANEL];
        float b1 = out[to + PANEL + 1];
        float b2 = out[to + PANEL + 2];
        float b3 = out[to + PANEL + 3];
        float c0 = out[to + 2 * PANEL];
        float c1 = out[to + 2 * PANEL + 1];
        float c2 = out[to + 2 * PANEL + 2];
        float c3 = out[to + 2 * PANEL + 3];
        int at = start;
        for (int k = 0; k < length; k++, at += along) {
            float a = tile[at];
            float b = tile[at + across];
            float c = tile[at + 2 * across];
            float x = panel[k * PANEL + lane];
            a0 = fma(a, x, a0);
            b0 = fma(b, x, b0);
            c0 = fma(c, x, c0);
            x = panel[k * PANEL + lane + 1];
            a1 = fma(a, x, a1);
            b1 = fma(b, x, b1);
            c1 = fma(c, x, c1);
            x = panel[k * PANEL + lane + 2];
            a2 = fma(a, x, a2);
            b2 = fma(b, x, b2);
            c2 = fma(c, x, c2);
            x = panel[k * PANEL + lane + 3];
            a3 = fma(a, x, a3);
            b3 = fma(b, x, b3);
            c3 = fma(c, x, c3);
        }
        out[to] = a0;
        out[to + 1] = a1;
        out[to + 2] = a2;
        out[to + 3] = a3;
        out[to + PANEL] = b0;
        out[to + PANEL + 1] = b1;
        out[to + PANEL + 2] = b2;
        out[to + PANEL + 3] = b3;
        out[to + 2 * PANEL] = c0;
        out[to + 2 * PANEL + 1] = c1;
        out[to + 2 * PANEL + 2] = c2;
        out[to + 2 * PANEL + 3] = c3;
    }

    @Override
    public void dotsToDistances(float[] dots, int count, float[] rowNorms, float[] pointNorms, float scale) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < PANEL; lane++) {
                int at = row * PANEL + lane;
                dots[at] = Math.abs(fma(dots[at], -2f, rowNorms[row] + pointNorms[lane])) * scale;
            }
        }
    }

    @Override
    public void distances(float[] tile, int count, int d, float[] panel, int used, float scale, float[] out) {
        Arrays.fill(out, 0, count * PANEL, 0);
        for (int row = 0; row < count; row += 4) {
            for (int lane = 0; lane < used; lane++) {
                distanceBlock(tile, row * d, d, panel, lane, scale, out, row * PANEL + lane);
            }
        }
    }

    private static void distanceBlock(
            float[] tile, int at, int d, float[] panel, int lane, float scale, float[] out, int to) {
        float a0 = 0;
        float a1 = 0;
        float a2 = 0;
        float a3 = 0;
        for (int k = 0; k < d; k++) {
            float x = panel[k * PANEL + lane];
            float p = tile[at + k] - x;
            a0 = fma(p, p, a0);
            p = tile[at + d + k] - x;
            a1 = fma(p, p, a1);
            p = tile[at + 2 * d + k] - x;
            a2 = fma(p, p, a2);
            p = tile[at + 3 * d + k] - x;
            a3 = fma(p, p, a3);
        }
        out[to] = a0 * scale;
        out[to + PANEL] = a1 * scale;
        out[to + 2 * PANEL] = a2 * scale;
        out[to + 3 * PANEL] = a3 * scale;
    }

    @Override
    public void distances(double[] tile, int count, int d, double[] panel, int used, double[] out) {
        Arrays.fill(out, 0, count * DOUBLE_PANEL, 0);
        for (int row = 0; row < count; row += 4) {
            for (int lane = 0; lane < used; lane++) {
                distanceBlock(tile, row * d, d, panel, lane, out, row * DOUBLE_PANEL + lane);
            }
        }
    }

    private static void distanceBlock(double[] tile, int at, int d, double[] panel, int lane, double[] out, int to) {
        double a0 = 0;
        double a1 = 0;
        double a2 = 0;
        double a3 = 0;
        for (int k = 0; k < d; k++) {
            double x = panel[k * DOUBLE_PANEL + lane];
            double p = tile[at + k] - x;
            a0 = fma(p, p, a0);
            p = tile[at + d + k] - x;
            a1 = fma(p, p, a1);
            p = tile[at + 2 * d + k] - x;
            a2 = fma(p, p, a2);
            p = tile[at + 3 * d + k] - x;
            a3 = fma(p, p, a3);
        }
        out[to] = a0;
        out[to + DOUBLE_PANEL] = a1;
        out[to + 2 * DOUBLE_PANEL] = a2;
        out[to + 3 * DOUBLE_PANEL] = a3;
    }

    @Override
    public void distancesTo(float[] tile, int[] starts, int count, float[][] points, float scale, float[][] out) {
        int whole = points[0].length / LANES * LANES;
        float[] lanes = new float[LANES];
        for (int b = 0; b < points.length; b++) {
            for (int row = 0; row < count; row++) {
                float sum = whole > 0 ? distanceRow(tile, starts[row], whole, points[b], lanes) : 0;
                out[b][row] = distanceTail(tile, starts[row], whole, points[b], sum) * scale;
            }
        }
    }

    private static float distanceRow(float[] tile, int at, int length, float[] point, float[] lanes) {
        for (int lane = 0; lane < LANES; lane += 2) {
            float even = 0;
            float odd = 0;
            for (int k = lane; k < length; k += LANES) {
                float a = tile[at + k] - point[k];
                float b = tile[at + k + 1] - point[k + 1];
                even = fma(a, a, even);
                odd = fma(b, b, odd);
            }
            lanes[lane] = even;
            lanes[lane + 1] = odd;
        }
        return total(lanes, 0);
    }

    static float distanceTail(float[] tile, int at, int from, float[] point, float start) {
        float sum = start;
        for (int k = from; k < point.length; k++) {
            float gap = tile[at + k] - point[k];
            sum = fma(gap, gap, sum);
        }
        return sum;
    }

    @Override
    public void distancesTo(double[] tile, int count, double[] point, double[] out) {
        int d = point.length;
        int whole = d / DOUBLE_LANES * DOUBLE_LANES;
        double[] lanes = new double[DOUBLE_LANES];
        for (int row = 0; row < count; row++) {
            double sum = whole > 0 ? distanceRow(tile, row * d, whole, point, lanes) : 0;
            out[row] = distanceTail(tile, row * d, whole, point, sum);
        }
    }

    private static double distanceRow(double[] tile, int at, int length, double[] point, double[] lanes) {
        for (int lane = 0; lane < DOUBLE_LANES; lane += 2) {
            double even = 0;
            double odd = 0;
            for (int k = lane; k < length; k += DOUBLE_LANES) {
                double a = tile[at + k] - point[k];
                double b = tile[at + k + 1] - point[k + 1];
                even = fma(a, a, even);
                odd = fma(b, b, odd);
            }
            lanes[lane] = even;
            lanes[lane + 1] = odd;
        }
        return total(lanes, 0);
    }

    static double distanceTail(double[] tile, int at, int from, double[] point, double start) {
        double sum = start;
        for (int k = from; k < point.length; k++) {
            double gap = tile[at + k] - point[k];
            sum = fma(gap, gap, sum);
        }
        return sum;
    }

    @Override
    public double project(double[] tile, int offset, double[] origin, double[] direction, double[] scratch) {
        int whole = origin.length / DOUBLE_LANES * DOUBLE_LANES;
        if (whole == 0) {
            return projectTail(tile, offset, 0, origin, direction, 0);
        }
        for (int lane = 0; lane < DOUBLE_LANES; lane++) {
            double sum = 0;
            for (int k = lane; k < whole; k += DOUBLE_LANES) {
                sum = fma(tile[offset + k] - origin[k], direction[k], sum);
            }
            scratch[lane] = sum;
        }
        return projectTail(tile, offset, whole, origin, direction, total(scratch, 0));
    }

    static double projectTail(double[] tile, int at, int from, double[] origin, double[] direction, double start) {
        double sum = start;
        for (int k = from; k < origin.length; k++) {
            sum = fma(tile[at + k] - origin[k], direction[k], sum);
        }
        return sum;
    }

    @Override
    public float least(float[] terms, int count) {
        float least = terms[0];
        for (int at = 1; at < count * PANEL; at++) {
            if (terms[at] < least) {
                least = terms[at];
            }
        }
        return least;
    }

    @Override
    public void flushTiny(float[] x, int count, float tiny) {
        for (int i = 0; i < count; i++) {
            float excess = x[i] - tiny;
            x[i] = (excess + Math.abs(excess)) * 0.5f;
        }
    }

    @Override
    public void weigh(float[] terms, int count, float[] rowWeights, float[] totals) {
        Arrays.fill(totals, 0, PANEL, 0);
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < PANEL; lane++) {
                float term = terms[row * PANEL + lane] * rowWeights[row];
                terms[row * PANEL + lane] = term;
                totals[lane] += term;
            }
        }
    }

    @Override
    public void weighLanes(float[] terms, int count, float[] laneWeights, float[] sums) {
        for (int at = 0; at < count * PANEL; at += PANEL) {
            for (int lane = 0; lane < PANEL; lane++) {
                sums[at + lane] = fma(terms[at + lane], laneWeights[lane], sums[at + lane]);
            }
        }
    }

    @Override
    public void addRows(float[] tile, int[] starts, int count, float[] weights, float[] origin, float[] sums) {
        addColumns(tile, starts, 0, count, weights, origin, sums);
    }

    /** Implements the single-point {@code addRows}, for the columns from {@code from} on. */
    static void addColumns(
            float[] tile, int[] starts, int from, int count, float[] weights, float[] origin, float[] sums) {
        int d = sums.length;
        int k = from;
        for (; k + 1 < d; k += 2) {
            float even = sums[k];
            float odd = sums[k + 1];
            for (int row = 0; row < count; row++) {
                even = fma(tile[starts[row] + k] - origin[k], weights[row], even);
                odd = fma(tile[starts[row] + k + 1] - origin[k + 1], weights[row], odd);
            }
            sums[k] = even;
            sums[k + 1] = odd;
        }
        for (int row = 0; k < d && row < count; row++) {
            sums[k] = fma(tile[starts[row] + k] - origin[k], weights[row], sums[k]);
        }
    }

    @Override
    public void widen(float[] source, int offset, int length, double[] out) {
        for (int k = 0; k < length; k++) {
            out[k] = source[offset + k];
        }
    }

    @Override
    public void addToMoments(double[] tile, int count, RunningMoments moments) {
        addColumnsToMoments(tile, 0, count, moments);
    }

    /** Implements {@link #addToMoments}, for the columns from {@code from} on. */
    static void addColumnsToMoments(double[] tile, int from, int count, RunningMoments moments) {
        double[] shares = moments.shares();
        double[] factors = moments.factors();
        int d = moments.mean().length;
        for (int k = from; k < d; k++) {
            double mean = moments.mean()[k];
            double squares = moments.squares()[k];
            double min = moments.min()[k];
            double max = moments.max()[k];
            for (int row = 0; row < count; row++) {
                double x = tile[row * d + k];
                double gap = x - mean;
                mean = fma(gap, shares[row], mean);
                squares = fma(gap * factors[row], gap, squares);
                min = x < min ? x : min;
                max = max < x ? x : max;
            }
            moments.mean()[k] = mean;
            moments.squares()[k] = squares;
            moments.min()[k] = min;
            moments.max()[k] = max;
        }
    }

    @Override
    public void addRow(double[] tile, int offset, double[] origin, double weight, double[] sums) {
        for (int k = 0; k < origin.length; k++) {
            sums[k] = fma(tile[offset + k] - origin[k], weight, sums[k]);
        }
    }

    @Override
    public void exp(float[] x, int count, float factor, float[] out) {
        for (int i = 0; i < count; i++) {
            float v = x[i] * factor;
            if (v < ExpLogConstants.FLUSH_BELOW) {
                out[i] = 0;
                continue;
            }
            float rounded = fma(v, ExpLogConstants.LOG2_E, ExpLogConstants.ROUND);
            float n = rounded - ExpLogConstants.ROUND;
            float r = fma(n, -ExpLogConstants.LN2_LOW, fma(n, -ExpLogConstants.LN2_HIGH, v));
            float p = 1f / 720;
            p = fma(p, r, 1f / 120);
            p = fma(p, r, 1f / 24);
            p = fma(p, r, 1f / 6);
            p = fma(p, r, 0.5f);
            p = fma(p, r, 1f);
            p = fma(p, r, 1f);
            out[i] = Float.intBitsToFloat(Float.floatToRawIntBits(p) + (Float.floatToRawIntBits(rounded) << 23));
        }
    }

    @Override
    public void expNegated(double[] x, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            double v = -x[i];
            if (v < -ExpLogConstants.DOUBLE_FLUSH_ABOVE) {
                out[i] = 0;
                continue;
            }
            double rounded = fma(v, ExpLogConstants.DOUBLE_LOG2_E, ExpLogConstants.DOUBLE_ROUND);
            double n = rounded - ExpLogConstants.DOUBLE_ROUND;
            double r = fma(n, -ExpLogConstants.DOUBLE_LN2_LOW, fma(n, -ExpLogConstants.DOUBLE_LN2_HIGH, v));
            double p = 1.0 / 39_916_800;
            p = fma(p, r, 1.0 / 3_628_800);
            p = fma(p, r, 1.0 / 362_880);
            p = fma(p, r, 1.0 / 40_320);
            p = fma(p, r, 1.0 / 5_040);
            p = fma(p, r, 1.0 / 720);
            p = fma(p, r, 1.0 / 120);
            p = fma(p, r, 1.0 / 24);
            p = fma(p, r, 1.0 / 6);
            p = fma(p, r, 1.0 / 2);
            p = fma(p, r, 1.0);
            p = fma(p, r, 1.0);
            out[i] = Double.longBitsToDouble(
                    Double.doubleToRawLongBits(p) + (Double.doubleToRawLongBits(rounded) << 52));
        }
    }

    @Override
    public void log(float[] x, int count, float[] out) {
        for (int i = 0; i < count; i++) {
            int bits = Float.floatToRawIntBits(x[i]);
            int exponent = (bits - ExpLogConstants.ROOT_HALF_BITS) >> 23;
            float m = Float.intBitsToFloat(bits - (exponent << 23));
            float s = (m - 1) / (m + 1);
            float square = s * s;
            float p = 2f / 9;
            p = fma(p, square, 2f / 7);
            p = fma(p, square, 2f / 5);
            p = fma(p, square, 2f / 3);
            p = fma(p, square, 2f);
            out[i] = fma((float) exponent, ExpLogConstants.LN2, p * s);
        }
    }
}
