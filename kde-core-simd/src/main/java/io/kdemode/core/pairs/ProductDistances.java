package io.kdemode.core.pairs;

import static io.kdemode.core.simd.TileOps.DOUBLE_PANEL;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.core.simd.PairOps;
import io.kdemode.core.simd.TileOps;
import java.util.Arrays;

/**
 * Float64 distances as ‖a‖² + ‖b‖² − 2a·b, where a and b are offsets from the mean, in bandwidths.
 *
 * <p>The rounding error of this form is proportional to ‖a‖² + ‖b‖², and that of differences to t. So a pair is kept
 * only if ‖a‖² + ‖b‖² ≤ 64 (t + 1), and t is not at the rim of a compact kernel. Near a cusp a small absolute error
 * matters too, and the limit is 64 t. Every other pair is measured again by differences.
 */
final class ProductDistances implements PairDistances {
    private static final double MOST_CANCELLATION = 64;

    /** Pairs this near to the rim, relative to its t, are measured again. */
    private static final double RIM_BAND = 1e-4;

    /** Below this t, the squares in a product may have underflowed. */
    private static final double TINY = 1e-290;

    /** When most rows had to be measured again, so many panels go straight to differences. */
    private static final int SKIPPED_PANELS = 15;

    /** The most columns in one product. So many columns of a panel stay in cache while a tile passes them. */
    private static final int CHUNK = 384;

    private final TileOps ops;
    private final PairOps pairOps;
    private final PairModel model;
    private final DifferenceDistances differences;
    private final int d;
    private final double slack;

    /** For each panel and each chunk of columns, the points' offsets. */
    private final double[][][] panels;

    private final double[][] pointNorms;
    private final double[][] pointLimits;

    /** For each chunk of columns, the offsets of the tile's rows. */
    private final double[][] offsets;

    private final double[] rowNorms;
    private final double[] rowLimits;
    private final int[] selected;
    private final double[] selectedRows;
    private final double[] selectedSquares;
    private double[] tile = {};
    private int count;
    private int toSkip;
    private double greatestRowLimit;
    private double greatestPointLimit = Double.NEGATIVE_INFINITY;

    ProductDistances(TileOps ops, PairModel model, PointSet points) {
        this.ops = ops;
        this.model = model;
        pairOps = PairOps.matching(ops);
        differences = new DifferenceDistances(ops, model, points);
        d = points.dimension();
        slack = KernelTraits.hasCusp(model.kernel()) ? -TINY : 1;
        int capacity = TileOps.padded(Math.max(model.tileRows(), DOUBLE_PANEL));
        offsets = new double[(d - 1) / CHUNK + 1][capacity * length(0)];
        rowNorms = new double[capacity];
        rowLimits = new double[capacity];
        selected = new int[capacity];
        selectedRows = new double[capacity * d];
        selectedSquares = new double[capacity * DOUBLE_PANEL];
        panels = new double[PairModel.panels(points.size())][offsets.length][];
        pointNorms = new double[panels.length][DOUBLE_PANEL];
        pointLimits = new double[panels.length][DOUBLE_PANEL];
        for (int p = 0; p < panels.length; p++) {
            int used = Math.min(DOUBLE_PANEL, points.size() - p * DOUBLE_PANEL);
            points.read(p * DOUBLE_PANEL, p * DOUBLE_PANEL + used, selectedRows);
            greatestPointLimit =
                    Math.max(greatestPointLimit, centre(selectedRows, used, pointNorms[p], pointLimits[p]));
            for (int c = 0; c < offsets.length; c++) {
                panels[p][c] = transposed(offsets[c], used, length(c));
            }
        }
    }

    private int length(int chunk) {
        return Math.min(CHUNK, d - chunk * CHUNK);
    }

    private static double[] transposed(double[] rows, int used, int length) {
        double[] panel = new double[length * DOUBLE_PANEL];
        for (int lane = 0; lane < used; lane++) {
            for (int k = 0; k < length; k++) {
                panel[k * DOUBLE_PANEL + lane] = rows[PairOps.startOf(lane, length) + k * PairOps.GROUP];
            }
        }
        return panel;
    }

    /** Fills {@link #offsets}, and writes each row's squared norm and its half of the least t that is kept. Returns the greatest half. */
    private double centre(double[] rows, int size, double[] norms, double[] limits) {
        double greatest = Double.NEGATIVE_INFINITY;
        model.norms(ops, rows, size, norms);
        for (int row = 0; row < size; row++) {
            limits[row] = norms[row] / MOST_CANCELLATION - slack / 2;
            greatest = Math.max(greatest, limits[row]);
            for (int c = 0; c < offsets.length; c++) {
                centre(rows, row * d, c * CHUNK, length(c), offsets[c], PairOps.startOf(row, length(c)));
            }
        }
        return greatest;
    }

    private void centre(double[] rows, int at, int column, int length, double[] out, int to) {
        double[] mean = model.mean();
        double factor = 1 / model.bandwidth();
        for (int k = 0; k < length; k++) {
            out[to + k * PairOps.GROUP] = (rows[at + column + k] - mean[column + k]) * factor;
        }
    }

    @Override
    public void load(double[] rows, int size) {
        tile = rows;
        count = size;
        greatestRowLimit = centre(rows, size, rowNorms, rowLimits);
    }

    @Override
    public void measure(int panel, double[] t) {
        if (toSkip > 0) {
            toSkip--;
            differences.load(tile, count);
            differences.measure(panel, t);
            return;
        }
        Arrays.fill(t, 0);
        for (int c = 0; c < offsets.length; c++) {
            pairOps.addDots(offsets[c], count, length(c), panels[panel][c], t);
        }
        pairOps.dotsToSquares(t, count, rowNorms, pointNorms[panel], t);
        double rim = model.rim();
        if (rim == 0 && greatestRowLimit + greatestPointLimit <= 0) {
            // No t is negative, so every pair is kept.
            return;
        }
        int size = pairOps.selectRows(t, count, rowLimits, pointLimits[panel], rim, RIM_BAND * rim, selected);
        if (size > 0) {
            measureAgain(panel, size, t);
            toSkip = 2 * size > count ? SKIPPED_PANELS : 0;
        }
    }

    private void measureAgain(int panel, int size, double[] t) {
        for (int i = 0; i < size; i++) {
            System.arraycopy(tile, selected[i] * d, selectedRows, i * d, d);
        }
        differences.load(selectedRows, size);
        differences.measure(panel, selectedSquares);
        for (int i = 0; i < size; i++) {
            System.arraycopy(selectedSquares, i * DOUBLE_PANEL, t, selected[i] * DOUBLE_PANEL, DOUBLE_PANEL);
        }
    }
}
