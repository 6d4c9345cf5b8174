package io.kdemode.core.statistics;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;

/** Checks every number and weight, and gathers the statistics of the columns in float64. */
public record ColumnStatisticsPass() implements Pass<ColumnStatistics> {
    /** Squared distances between numbers up to this size stay finite. */
    public static final double LIMIT = 1e140;

    private static final int SHORT_ROW = 32;
    private static final int ABREAST = 16;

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
        boolean areWeightsEqual = rows.size() > 0 && checkWeights(block);
        // Short rows of equal weight are taken several abreast, as one long row, so that they fill the vectors.
        int abreast =
                rows.dimension() < SHORT_ROW && rows.size() >= SHORT_ROW * ABREAST && areWeightsEqual ? ABREAST : 1;
        int whole = rows.size() / abreast * abreast;
        ColumnStatistics columns = statistics(block, 0, whole, abreast);
        return whole == rows.size() ? columns : merge(columns, statistics(block, whole, rows.size(), 1));
    }

    private ColumnStatistics statistics(RowBlock block, int from, int to, int abreast) {
        ColumnAccumulator columns = new ColumnAccumulator(block.rows(), abreast, from, to);
        if (!columns.add()) {
            refuse(block);
        }
        ColumnStatistics all = columns.statistics(0);
        for (int position = 1; position < abreast; position++) {
            all = merge(all, columns.statistics(position));
        }
        return all;
    }

    /** Refuses a bad weight, and tells whether all are equal. */
    private static boolean checkWeights(RowBlock block) {
        PointSet rows = block.rows();
        int size = rows.size();
        long first = Double.doubleToRawLongBits(rows.weight(0));
        long differences = 0;
        for (int i = 1; i < size; i++) {
            differences |= Double.doubleToRawLongBits(rows.weight(i)) ^ first;
        }
        for (int i = 0; i < (differences == 0 ? 1 : size); i++) {
            double weight = rows.weight(i);
            if (!(weight >= 0 && Double.isFinite(weight))) {
                throw new InputException("row " + (block.index(i) + 1) + " has the weight " + weight
                        + "; weights must be finite and not negative");
            }
        }
        return differences == 0;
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
}
