package io.kdemode.core.pairs;

import static io.kdemode.core.simd.TileOps.DOUBLE_PANEL;

import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.kernel.Float64BulkKernel;
import io.kdemode.core.simd.Float64Reader;
import io.kdemode.core.simd.PairOps;
import io.kdemode.core.simd.TileOps;
import java.util.Arrays;

/** Sums the terms between one strip of points and one range of rows in float64, a tile and a panel at a time. */
final class Float64PairSums {
    /** A term whose logarithm is this far below the largest is skipped: it cannot change a float64 sum. */
    private static final double NEGLIGIBLE_LOG = 60;

    /** Rows shorter than this are as fast by differences as by products. */
    private static final int LONG_ROW = 32;

    /** Fewer points than this do not repay centring the rows. */
    private static final int MANY_POINTS = 64;

    private static final int HALF_PANEL = DOUBLE_PANEL / 2;

    private final TileOps ops;
    private final PairOps pairOps;
    private final PairModel model;
    private final PairSumMethod method;
    private final Float64BulkKernel kernel;
    private final ScoredPoints all;
    private final boolean isSymmetric;
    private final int firstPoint;
    private final int points;
    private final PairDistances distances;
    private final int[] ownRows;
    private final double[][] pointWeights;

    /** The sums by panel and lane. In logarithms, they are divided by the exponential of their shifts. */
    private final double[][] pointSums;

    private final double[][] shifts;
    private final double[] rowWeights;
    private final double[] partialRowSums;
    private final double[] terms;

    Float64PairSums(TileOps ops, PairModel model, PairSumMethod method, ScoredPoints all, int firstPoint, int points) {
        this.ops = ops;
        this.model = model;
        this.method = method;
        this.all = all;
        this.firstPoint = firstPoint;
        this.points = points;
        pairOps = PairOps.matching(ops);
        kernel = Float64BulkKernel.of(model.kernel());
        isSymmetric = all.areAllRows();
        PointSet strip = all.points().slice(firstPoint, firstPoint + points);
        distances = model.isBuiltIn() && strip.dimension() >= LONG_ROW && points >= MANY_POINTS
                ? new ProductDistances(ops, model, strip)
                : new DifferenceDistances(ops, model, strip);
        int panels = PairModel.panels(points);
        ownRows = all.ownRows(firstPoint, points, panels * DOUBLE_PANEL);
        pointWeights = new double[panels][DOUBLE_PANEL];
        for (int b = 0; isSymmetric && b < points; b++) {
            pointWeights[b / DOUBLE_PANEL][b % DOUBLE_PANEL] = model.rows().weight(firstPoint + b) / model.unit();
        }
        pointSums = new double[panels][DOUBLE_PANEL];
        shifts = new double[panels][DOUBLE_PANEL];
        Arrays.stream(shifts).forEach(panel -> Arrays.fill(panel, -Double.MAX_VALUE));
        rowWeights = new double[model.tileRows()];
        partialRowSums = new double[rowWeights.length * HALF_PANEL];
        terms = new double[rowWeights.length * DOUBLE_PANEL];
    }

    /** Sums over the rows from {@code firstRow} up to {@code end}. Call it once. */
    BlockTotals over(int firstRow, int end) {
        double[] atRows = new double[isSymmetric ? end - firstRow : 0];
        double[] tile = new double[rowWeights.length * model.rows().dimension()];
        for (int from = firstRow, count; from < end; from += count) {
            count = Math.min(rowWeights.length, end - from);
            Float64Reader.read(ops, model.rows(), from, from + count, tile);
            distances.load(tile, count);
            loadWeights(from, count);
            int panels = PairModel.panels(all.pointsThatMeet(from + count, firstPoint, points));
            for (int panel = 0; panel < panels; panel++) {
                distances.measure(panel, terms);
                if (method == PairSumMethod.LOGARITHMS) {
                    addInLogarithms(panel, from, count);
                } else {
                    add(panel, from, count);
                }
            }
            if (isSymmetric) {
                moveRowSums(partialRowSums, count, atRows, from - firstRow);
            }
        }
        return new BlockTotals(firstPoint, atPoints(), firstRow, atRows);
    }

    private void loadWeights(int from, int count) {
        for (int row = 0; row < count; row++) {
            double weight = model.rows().weight(from + row);
            rowWeights[row] = method == PairSumMethod.LOGARITHMS ? Math.log(weight) : weight / model.unit();
        }
    }

    private void add(int panel, int from, int count) {
        kernel.replaceByValues(ops, terms, count * DOUBLE_PANEL);
        dropOwnRows(terms, panel, from, count);
        pairOps.addToPoints(terms, count, rowWeights, pointSums[panel]);
        if (isSymmetric) {
            pairOps.addToRows(terms, count, pointWeights[panel], partialRowSums);
        }
    }

    /** Clears each point's term with its own row and, if every pair is taken once, those with earlier rows. */
    private void dropOwnRows(double[] values, int panel, int from, int count) {
        for (int lane = 0; lane < DOUBLE_PANEL; lane++) {
            int own = ownRows[panel * DOUBLE_PANEL + lane] - from;
            for (int row = isSymmetric ? 0 : own; own >= 0 && row <= own && row < count; row++) {
                values[row * DOUBLE_PANEL + lane] = 0;
            }
        }
    }

    private void addInLogarithms(int panel, int from, int count) {
        Kernel scalar = model.kernel();
        for (int lane = 0; lane < Math.min(DOUBLE_PANEL, points - panel * DOUBLE_PANEL); lane++) {
            int own = ownRows[panel * DOUBLE_PANEL + lane] - from;
            double shift = shifts[panel][lane];
            double sum = pointSums[panel][lane];
            for (int row = 0; row < count; row++) {
                double log = rowWeights[row] + scalar.logValue(terms[row * DOUBLE_PANEL + lane]);
                if (log >= shift - NEGLIGIBLE_LOG && row != own) {
                    sum = log > shift ? sum * Math.exp(shift - log) + 1 : sum + Math.exp(log - shift);
                    shift = Math.max(shift, log);
                }
            }
            shifts[panel][lane] = shift;
            pointSums[panel][lane] = sum;
        }
    }

    private static void moveRowSums(double[] partial, int count, double[] sums, int to) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < HALF_PANEL; lane++) {
                sums[to + row] += partial[row * HALF_PANEL + lane];
            }
        }
        Arrays.fill(partial, 0);
    }

    private double[] atPoints() {
        double[] results = new double[points];
        for (int b = 0; b < points; b++) {
            double sum = pointSums[b / DOUBLE_PANEL][b % DOUBLE_PANEL];
            results[b] = method == PairSumMethod.LOGARITHMS
                    ? Math.log(sum) + shifts[b / DOUBLE_PANEL][b % DOUBLE_PANEL]
                    : sum;
        }
        return results;
    }
}
