package io.kdemode.engine.internal.geometry;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Exact weighted quantiles in a few passes, with memory that does not grow with the number of rows. The quantile at a
 * level is the least key with at least that share of the weight at or below it, so a weight of 3 acts as three copies do.
 *
 * <p>Each quantile is known to lie in a range of 64-bit keys. A pass spreads the range over bins, and the extreme keys of
 * the bin that holds the quantile are the next range.
 */
public final class WeightedQuantiles {
    /** Stands for the row's index where a column is expected. */
    private static final int INDEX = -1;

    /** About how many bins one pass fills, over all of its quantiles. */
    private static final int BINS = 1 << 16;

    private WeightedQuantiles() {}

    /** Returns, for each column, its quantile at each level. */
    static double[][] ofColumns(Dataset rows, ColumnStatistics columns, double... levels) {
        Range[] ranges = new Range[rows.dimension() * levels.length];
        for (int q = 0; q < ranges.length; q++) {
            int k = q / levels.length;
            double rank = levels[q % levels.length] * columns.totalWeight();
            ranges[q] = new Range(k, key(columns.min()[k]), key(columns.max()[k]), rank);
        }
        long[] keys = select(rows, ranges);
        double[][] quantiles = new double[rows.dimension()][levels.length];
        for (int q = 0; q < keys.length; q++) {
            quantiles[q / levels.length][q % levels.length] = Double.longBitsToDouble(flip(keys[q]));
        }
        return quantiles;
    }

    /** Returns, for each level, the row at which the running sum of the weights reaches that share. */
    public static long[] ofIndices(Dataset rows, ColumnStatistics columns, double... levels) {
        if (columns.rows() == rows.size() && columns.minWeight() == columns.maxWeight()) {
            long[] indices = new long[levels.length];
            for (int q = 0; q < levels.length; q++) {
                indices[q] = Math.max(0, (long) Math.ceil(levels[q] * rows.size()) - 1);
            }
            return indices;
        }
        Range[] ranges = new Range[levels.length];
        Arrays.setAll(ranges, q -> new Range(INDEX, 0, rows.size() - 1, levels[q] * columns.totalWeight()));
        return select(rows, ranges);
    }

    private static long[] select(Dataset rows, Range[] ranges) {
        int bins = Integer.highestOneBit(Math.max(4, Math.min(1024, BINS / ranges.length)));
        while (!Arrays.stream(ranges).allMatch(Range::isSettled)) {
            Histograms counted = rows.run(new Count(ranges.clone(), bins));
            for (int q = 0; q < ranges.length; q++) {
                ranges[q] = counted.refine(ranges[q], q * bins, (q + 1) * bins);
            }
        }
        return Arrays.stream(ranges).mapToLong(Range::low).toArray();
    }

    /** Returns a long that is ordered as the number is. Adding zero turns −0 into +0. */
    private static long key(double number) {
        return flip(Double.doubleToRawLongBits(number + 0.0));
    }

    private static long flip(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    /** The keys from {@code low} to {@code high} inclusive, and the weight among them that the quantile must reach. */
    private record Range(int column, long low, long high, double rank) implements Serializable {
        boolean isSettled() {
            return low == high;
        }

        /** The width may overflow, but is right when read without a sign. */
        int shift(int bins) {
            return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(high - low) - Integer.numberOfTrailingZeros(bins));
        }
    }

    private record Histograms(double[] weight, long[] least, long[] greatest) implements Serializable {
        void add(int bin, double more, long low, long high) {
            least[bin] = weight[bin] == 0 ? low : Math.min(least[bin], low);
            greatest[bin] = weight[bin] == 0 ? high : Math.max(greatest[bin], high);
            weight[bin] += more;
        }

        Range refine(Range range, int from, int to) {
            // If rounding leaves the rank just out of reach, the last bin with any weight is the answer.
            Range refined = new Range(range.column(), range.low(), range.low(), 0);
            double rank = range.rank();
            for (int bin = from; bin < to; bin++) {
                if (weight[bin] > 0) {
                    refined = new Range(range.column(), least[bin], greatest[bin], rank);
                    if (rank <= weight[bin]) {
                        break;
                    }
                    rank -= weight[bin];
                }
            }
            return refined;
        }
    }

    private record Count(Range[] ranges, int bins) implements Pass<Histograms> {
        @Override
        public Histograms apply(RowBlock block) {
            int size = ranges.length * bins;
            Histograms counted = new Histograms(new double[size], new long[size], new long[size]);
            PointSet rows = block.rows();
            double[] row = new double[rows.dimension()];
            for (int i = 0; i < rows.size(); i++) {
                double weight = rows.weight(i);
                if (weight == 0) {
                    continue;
                }
                if (ranges[0].column() != INDEX) {
                    rows.read(i, i + 1, row);
                }
                for (int q = 0; q < ranges.length; q++) {
                    Range range = ranges[q];
                    long key = range.column() == INDEX ? block.index(i) : key(row[range.column()]);
                    if (key >= range.low() && key <= range.high()) {
                        counted.add(q * bins + (int) ((key - range.low()) >>> range.shift(bins)), weight, key, key);
                    }
                }
            }
            return counted;
        }

        @Override
        public Histograms merge(Histograms earlier, Histograms later) {
            for (int bin = 0; bin < later.weight().length; bin++) {
                if (later.weight()[bin] > 0) {
                    earlier.add(bin, later.weight()[bin], later.least()[bin], later.greatest()[bin]);
                }
            }
            return earlier;
        }
    }
}
