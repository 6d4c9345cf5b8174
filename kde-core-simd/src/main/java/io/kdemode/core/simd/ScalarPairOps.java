package io.kdemode.core.simd;

import static io.kdemode.core.simd.ScalarTileOps.fma;
import static io.kdemode.core.simd.TileOps.DOUBLE_PANEL;

/** {@link PairOps} in plain Java. It adds in the same order as {@link VectorPairOps}, so the results are identical. */
final class ScalarPairOps implements PairOps {
    static final PairOps INSTANCE = new ScalarPairOps();

    private static final int HALF_PANEL = DOUBLE_PANEL / 2;

    private ScalarPairOps() {}

    @Override
    public void addDots(double[] tile, int count, int length, double[] panel, double[] dots) {
        for (int row = 0; row < count; row += 2) {
            for (int lane = 0; lane < DOUBLE_PANEL; lane += 4) {
                addBlock(tile, PairOps.startOf(row, length), length, panel, lane, dots, row * DOUBLE_PANEL + lane);
            }
        }
    }

    /** Adds the dot products of two rows with four points. */
    private static void addBlock(double[] tile, int at, int length, double[] panel, int lane, double[] dots, int to) {
        double a0 = dots[to];
        double a1 = dots[to + 1];
        double a2 = dots[to + 2];
        double a3 = dots[to + 3];
        double b0 = dots[to + DOUBLE_PANEL];
        double b1 = dots[to + DOUBLE_PANEL + 1];
        double b2 = dots[to + DOUBLE_PANEL + 2];
        double b3 = dots[to + DOUBLE_PANEL + 3];
        for (int k = 0; k < length; k++) {
            double a = tile[at + k * GROUP];
            double b = tile[at + k * GROUP + 1];
            double x = panel[k * DOUBLE_PANEL + lane];
            a0 = fma(a, x, a0);
            b0 = fma(b, x, b0);
            x = panel[k * DOUBLE_PANEL + lane + 1];
            a1 = fma(a, x, a1);
            b1 = fma(b, x, b1);
            x = panel[k * DOUBLE_PANEL + lane + 2];
            a2 = fma(a, x, a2);
            b2 = fma(b, x, b2);
            x = panel[k * DOUBLE_PANEL + lane + 3];
            a3 = fma(a, x, a3);
            b3 = fma(b, x, b3);
        }
        dots[to] = a0;
        dots[to + 1] = a1;
        dots[to + 2] = a2;
        dots[to + 3] = a3;
        dots[to + DOUBLE_PANEL] = b0;
        dots[to + DOUBLE_PANEL + 1] = b1;
        dots[to + DOUBLE_PANEL + 2] = b2;
        dots[to + DOUBLE_PANEL + 3] = b3;
    }

    @Override
    public void dotsToSquares(double[] dots, int count, double[] rowNorms, double[] pointNorms, double[] out) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < DOUBLE_PANEL; lane++) {
                double half = (rowNorms[row] + pointNorms[lane]) * 0.5 - dots[row * DOUBLE_PANEL + lane];
                out[row * DOUBLE_PANEL + lane] = half + Math.abs(half);
            }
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
        int selected = 0;
        for (int row = 0; row < count; row++) {
            boolean passes = true;
            for (int lane = 0; lane < DOUBLE_PANEL; lane++) {
                double square = squares[row * DOUBLE_PANEL + lane];
                passes &= square - (rowLimits[row] + pointLimits[lane]) >= 0 && Math.abs(square - rim) >= band;
            }
            if (!passes) {
                rows[selected++] = row;
            }
        }
        return selected;
    }

    @Override
    public void addToPoints(double[] terms, int count, double[] rowWeights, double[] pointSums) {
        for (int lane = 0; lane < DOUBLE_PANEL; lane += 2) {
            double even = 0;
            double odd = 0;
            for (int row = 0; row < count; row++) {
                even += terms[row * DOUBLE_PANEL + lane] * rowWeights[row];
                odd += terms[row * DOUBLE_PANEL + lane + 1] * rowWeights[row];
            }
            pointSums[lane] += even;
            pointSums[lane + 1] += odd;
        }
    }

    @Override
    public void addToRows(double[] terms, int count, double[] pointWeights, double[] rowSums) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < HALF_PANEL; lane++) {
                int at = row * DOUBLE_PANEL + lane;
                int to = row * HALF_PANEL + lane;
                double sum = fma(terms[at], pointWeights[lane], rowSums[to]);
                rowSums[to] = fma(terms[at + HALF_PANEL], pointWeights[lane + HALF_PANEL], sum);
            }
        }
    }
}
