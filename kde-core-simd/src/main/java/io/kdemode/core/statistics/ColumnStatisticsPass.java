package io.kdemode.core.statistics;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.core.tile.Float64DistanceScan;
import java.util.Arrays;

/** Checks every number and weight, and gathers the statistics of the columns in float64. */
public record ColumnStatisticsPass() implements Pass<ColumnStatistics> {
    /** Squared distances between numbers up to this size stay finite. */
    public static final double LIMIT = 1e140;

    /** Every larger float64 is a whole number, and so says nothing of being a count. */
    private static final double LARGEST_COUNT = 0x1p52;

    /** Runs the pass, and refuses rows that carry no weight. */
    public static ColumnStatistics over(Dataset rows) {
        ColumnStatistics columns = rows.run(new ColumnStatisticsPass());
        if (columns.rows() == 0) {
            throw new InputException("every weight is zero; at least one row needs a positive weight");
        }
        if (!Double.isFinite(columns.totalWeight())) {
            throw new InputException("the weights add up to more than float64 holds; divide them by a common factor");
        }
        return columns;
    }

    @Override
    public ColumnStatistics apply(RowBlock block) {
        PointSet rows = block.rows();
        int d = rows.dimension();
        double[] weights = weights(block);
        double maxWeight = 0;
        for (double weight : weights) {
            maxWeight = Math.max(maxWeight, weight);
        }
        Moments moments = new Moments(d, maxWeight);
        int capacity = Float64DistanceScan.capacity(d, 1);
        double[] tile = new double[capacity * d];
        double[] row = new double[d];
        boolean suspect = false;
        for (int from = 0; from < rows.size(); from += capacity) {
            int to = Math.min(rows.size(), from + capacity);
            rows.read(from, to, tile);
            for (int i = from; i < to; i++) {
                // C2 vectorises a loop only if all its arrays use the same index.
                System.arraycopy(tile, (i - from) * d, row, 0, d);
                if (weights[i] > 0) {
                    moments.add(row, weights[i]);
                } else {
                    suspect |= firstBad(row) >= 0;
                }
            }
        }
        if (suspect || (moments.count > 0 && (firstBad(moments.min) >= 0 || firstBad(moments.max) >= 0))) {
            refuse(block);
        }
        return moments.finish();
    }

    private static double[] weights(RowBlock block) {
        double[] weights = new double[block.rows().size()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = block.rows().weight(i);
            if (!(weights[i] >= 0 && Double.isFinite(weights[i]))) {
                throw new InputException("row " + (block.index(i) + 1) + " has the weight " + weights[i]
                        + "; weights must be finite and not negative");
            }
        }
        return weights;
    }

    /** Returns the index of the first number that is not finite or is beyond the limit, or −1. */
    public static int firstBad(double[] row) {
        for (int k = 0; k < row.length; k++) {
            if (!(Math.abs(row[k]) <= LIMIT)) {
                return k;
            }
        }
        return -1;
    }

    /** Says what is wrong with a number that {@link #firstBad} found. */
    public static String fault(double number) {
        return " is " + number
                + (Double.isFinite(number)
                        ? ", beyond the limit of 1e140 (only the rows and columns in use are counted); rescale the"
                                + " data, or remove the row if this marks a missing value"
                        : "; every number must be finite");
    }

    private static void refuse(RowBlock block) {
        for (int i = 0; i < block.rows().size(); i++) {
            double[] row = block.rows().row(i);
            int column = firstBad(row);
            if (column >= 0) {
                throw new InputException(
                        "row " + (block.index(i) + 1) + ", column " + (column + 1) + fault(row[column]));
            }
        }
        throw new InputException("the rows changed while they were being read");
    }

    /** Joins means and variances as Chan, Golub and LeVeque (1979) do. */
    @Override
    public ColumnStatistics merge(ColumnStatistics a, ColumnStatistics b) {
        if (a.rows() == 0 || b.rows() == 0) {
            return a.rows() == 0 ? b : a;
        }
        double total = a.totalWeight() + b.totalWeight();
        double first = a.totalWeight() / total;
        double second = b.totalWeight() / total;
        for (int k = 0; k < a.mean().length; k++) {
            double gap = b.mean()[k] - a.mean()[k];
            double variance =
                    first * a.deviation()[k] * a.deviation()[k] + second * b.deviation()[k] * b.deviation()[k];
            a.deviation()[k] = Math.sqrt(variance + first * second * gap * gap);
            a.mean()[k] = first >= second ? a.mean()[k] + second * gap : b.mean()[k] - first * gap;
            a.min()[k] = Math.min(a.min()[k], b.min()[k]);
            a.max()[k] = Math.max(a.max()[k], b.max()[k]);
        }
        return new ColumnStatistics(
                a.rows() + b.rows(),
                total,
                Math.min(a.minWeight(), b.minWeight()),
                Math.max(a.maxWeight(), b.maxWeight()),
                a.wholeWeights() && b.wholeWeights(),
                first * a.sizeBiasedWeight() + second * b.sizeBiasedWeight(),
                a.mean(),
                a.deviation(),
                a.min(),
                a.max());
    }

    /** Running means and sums of squares about them (West, 1979), which stay accurate under offsets and outliers. */
    private static final class Moments {
        private final double maxWeight;
        private final double[] mean;
        private final double[] squares;
        private final double[] min;
        private final double[] max;
        private long count;
        private double total;
        private double minWeight = Double.POSITIVE_INFINITY;
        private boolean wholeWeights = true;
        private double sizeBiasedWeight;

        Moments(int d, double maxWeight) {
            this.maxWeight = maxWeight;
            mean = new double[d];
            squares = new double[d];
            min = new double[d];
            max = new double[d];
            Arrays.fill(min, Double.POSITIVE_INFINITY);
            Arrays.fill(max, Double.NEGATIVE_INFINITY);
        }

        void add(double[] row, double weight) {
            double before = total;
            count++;
            total += weight;
            minWeight = Math.min(minWeight, weight);
            double share = weight / total;
            wholeWeights &= weight == Math.rint(weight) && weight < LARGEST_COUNT;
            sizeBiasedWeight += share * (weight - sizeBiasedWeight);
            updateMoments(row, share, before / maxWeight * share);
            updateRange(row);
        }

        private void updateMoments(double[] row, double share, double factor) {
            for (int k = 0; k < row.length; k++) {
                double gap = row[k] - mean[k];
                mean[k] += share * gap;
                squares[k] += factor * gap * gap;
            }
        }

        private void updateRange(double[] row) {
            for (int k = 0; k < row.length; k++) {
                min[k] = Math.min(min[k], row[k]);
                max[k] = Math.max(max[k], row[k]);
            }
        }

        ColumnStatistics finish() {
            for (int k = 0; count > 0 && k < squares.length; k++) {
                squares[k] = Math.sqrt(squares[k] * (maxWeight / total));
            }
            return new ColumnStatistics(
                    count, total, minWeight, maxWeight, wholeWeights, sizeBiasedWeight, mean, squares, min, max);
        }
    }
}
