package io.kdemode.core.pairs;

import static io.kdemode.core.simd.TileOps.PANEL;

import io.kdemode.api.PointSet;
import io.kdemode.core.simd.Float64Reader;
import io.kdemode.core.simd.TileOps;
import java.util.Arrays;

/**
 * Sums the Gaussian's terms between one strip of points and one range of rows in float32, and bounds the error.
 *
 * <p>Let a and b be the offsets of a point and a row from the mean, in bandwidths, and t = ‖a‖² + ‖b‖² − 2a·b. The dot
 * product is summed in c chunks of at most L columns, so each of its terms is rounded at most L + c + 2 times. Those
 * errors are relative to 2‖a‖‖b‖ (Higham, "Accuracy and Stability of Numerical Algorithms", section 3.1), which is at
 * most 3‖a‖² + t, as ‖b‖ ≤ ‖a‖ + √t. Four more roundings are relative to ‖a‖² + ‖b‖², which is at most twice that. So t
 * errs by at most γ (3‖a‖² + t), with γ = (1 + 2⁻²⁴)^(L + c + 10) − 1.
 *
 * <p>By Jensen's inequality, multiplying every t by 1 ± γ changes log K by at most γ log(W / K), where W is the total
 * weight. So log K errs by at most γ (3‖a‖² + log(W / K)), wherever the rows lie.
 */
final class Float32GaussianSums {
    /** Covers the exponential, the weights, float32 sums of up to 400 terms, and the terms that underflow. */
    private static final double OTHER_ERRORS = 4e-5;

    /** Terms below 1e-30 of the unit of weight are lost. That matters to a sum below this, of up to 2³¹ terms. */
    private static final double FLOOR = 1e-15;

    /** An offset whose squared norm is above this might overflow float32. It is given no terms. */
    private static final double MAX_NORM = 1e36;

    private final TileOps ops;
    private final PairModel model;
    private final ScoredPoints all;
    private final int firstPoint;
    private final int points;
    private final int d;
    private final int chunkLength;

    /** For each panel and each chunk of columns, the points' offsets. */
    private final float[][][] panels;

    private final float[][] pointNorms;
    private final float[][] pointWeights;
    private final int[] ownRows;

    private final double[] tile;
    private final double[] exactNorms;

    /** For each chunk of columns, the offsets of the tile's rows. */
    private final float[][] offsets;

    private final float[] rowNorms;
    private final float[] rowWeights;
    private final float[] terms;
    private final float[] chunkDots;

    Float32GaussianSums(TileOps ops, PairModel model, ScoredPoints all, int firstPoint, int points) {
        this.ops = ops;
        this.model = model;
        this.all = all;
        this.firstPoint = firstPoint;
        this.points = points;
        d = model.rows().dimension();
        chunkLength = chunkLength(model);
        int capacity = TileOps.padded(Math.max(model.tileRows(), PANEL));
        tile = new double[capacity * d];
        exactNorms = new double[capacity];
        offsets = new float[(d - 1) / chunkLength + 1][capacity * chunkLength];
        rowNorms = new float[capacity];
        rowWeights = new float[capacity];
        terms = new float[capacity * PANEL];
        chunkDots = new float[terms.length];
        panels = new float[(points - 1) / PANEL + 1][offsets.length][];
        pointNorms = new float[panels.length][PANEL];
        pointWeights = new float[panels.length][PANEL];
        ownRows = all.ownRows(firstPoint, points, panels.length * PANEL);
        for (int p = 0; p < panels.length; p++) {
            int used = Math.min(PANEL, points - p * PANEL);
            load(all.points(), firstPoint + p * PANEL, used, pointNorms[p], pointWeights[p]);
            for (int c = 0; c < offsets.length; c++) {
                panels[p][c] = transposed(offsets[c], used, length(c));
            }
        }
    }

    /**
     * Returns a bound on the error of a sum's logarithm.
     *
     * @param sum the sum that was found, in the model's unit of weight
     * @param norm the squared distance of its point from the mean, in bandwidths
     */
    static double logError(PairModel model, double sum, double norm) {
        int d = model.rows().dimension();
        int length = chunkLength(model);
        int roundings = length + (d - 1) / length + 1 + 10;
        // One more rounding covers all that is done in float64.
        double gamma = Math.expm1((roundings + 1) * 0x1p-24);
        // The divisor allows for using the sum in place of K.
        return sum < FLOOR
                ? Double.POSITIVE_INFINITY
                : (gamma * (3 * norm + Math.log(model.totalWeight() / sum)) + OTHER_ERRORS) / (1 - gamma);
    }

    private static int chunkLength(PairModel model) {
        int d = model.rows().dimension();
        return (d - 1) / ((d - 1) / model.float32Columns() + 1) + 1;
    }

    private int length(int chunk) {
        return Math.min(chunkLength, d - chunk * chunkLength);
    }

    private static float[] transposed(float[] rows, int used, int length) {
        float[] panel = new float[length * PANEL];
        for (int lane = 0; lane < used; lane++) {
            for (int k = 0; k < length; k++) {
                panel[k * PANEL + lane] = rows[lane * length + k];
            }
        }
        return panel;
    }

    /** Reads some rows into {@link #offsets}, and writes their squared norms and their weights. */
    private void load(PointSet source, int from, int count, float[] norms, float[] weights) {
        Float64Reader.read(ops, source, from, from + count, tile);
        model.norms(ops, tile, count, exactNorms);
        for (int row = 0; row < count; row++) {
            boolean fits = exactNorms[row] <= MAX_NORM;
            norms[row] = (float) (fits ? exactNorms[row] : MAX_NORM);
            weights[row] = (float) (source.weight(from + row) / model.unit());
            for (int c = 0; c < offsets.length; c++) {
                centre(row, c, fits ? 1 / model.bandwidth() : 0);
            }
        }
    }

    private void centre(int row, int chunk, double factor) {
        double[] mean = model.mean();
        float[] out = offsets[chunk];
        int length = length(chunk);
        int column = chunk * chunkLength;
        for (int k = 0; k < length; k++) {
            out[row * length + k] = (float) ((tile[row * d + column + k] - mean[column + k]) * factor);
        }
    }

    /** Sums over the rows from {@code firstRow} up to {@code end}. */
    BlockTotals over(int firstRow, int end) {
        boolean isSymmetric = all.areAllRows();
        double[] atPoints = new double[panels.length * PANEL];
        double[] atRows = new double[isSymmetric ? end - firstRow : 0];
        float[] laneSums = new float[terms.length];
        float[] totals = new float[PANEL];
        for (int from = firstRow, count; from < end; from += count) {
            count = Math.min(model.tileRows(), end - from);
            load(model.rows(), from, count, rowNorms, rowWeights);
            for (int p = 0; p * PANEL < all.pointsThatMeet(from + count, firstPoint, points); p++) {
                computeTerms(p, count);
                dropOwnRows(p, from, count);
                if (isSymmetric) {
                    ops.weighLanes(terms, count, pointWeights[p], laneSums);
                }
                ops.weigh(terms, count, rowWeights, totals);
                for (int lane = 0; lane < PANEL; lane++) {
                    atPoints[p * PANEL + lane] += totals[lane];
                }
            }
            for (int i = 0; isSymmetric && i < count * PANEL; i++) {
                atRows[from - firstRow + i / PANEL] += laneSums[i];
            }
            Arrays.fill(laneSums, 0);
        }
        return new BlockTotals(firstPoint, Arrays.copyOf(atPoints, points), firstRow, atRows);
    }

    private void computeTerms(int panel, int count) {
        ops.dots(offsets[0], 0, count, length(0), panels[panel][0], PANEL, terms);
        for (int c = 1; c < offsets.length; c++) {
            ops.dots(offsets[c], 0, count, length(c), panels[panel][c], PANEL, chunkDots);
            add(chunkDots, count * PANEL, terms);
        }
        ops.dotsToDistances(terms, count, rowNorms, pointNorms[panel], 1);
        ops.exp(terms, count * PANEL, -1, terms);
    }

    private static void add(float[] values, int length, float[] sums) {
        for (int i = 0; i < length; i++) {
            sums[i] += values[i];
        }
    }

    /** Clears each point's term with its own row and, if every pair is taken once, those with earlier rows. */
    private void dropOwnRows(int panel, int from, int count) {
        for (int lane = 0; lane < PANEL; lane++) {
            int own = ownRows[panel * PANEL + lane] - from;
            for (int row = all.areAllRows() ? 0 : own; own >= 0 && row <= own && row < count; row++) {
                terms[row * PANEL + lane] = 0;
            }
        }
    }
}
