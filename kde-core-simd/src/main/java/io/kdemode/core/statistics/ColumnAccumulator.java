package io.kdemode.core.statistics;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.storage.Float32Storage.Location;
import io.kdemode.core.simd.Float32Reader;
import io.kdemode.core.simd.Float64Reader;
import io.kdemode.core.simd.RunningMoments;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import java.util.Arrays;

/**
 * Gathers the statistics of a range of rows. It works on lines of one or more consecutive rows of equal weight, and keeps
 * each position in a line apart.
 */
final class ColumnAccumulator {
    /** Every larger float64 is a whole number, and so says nothing of being a count. */
    private static final double LARGEST_COUNT = 0x1p52;

    /** The numbers in a tile that fits the first-level cache. */
    private static final int TILE = 3200;

    private final int d;
    private final int abreast;
    private final PointSet rows;
    private final int from;
    private final int to;
    private final RunningMoments moments;
    private final double maxWeight;
    private long count;
    private double total;
    private double minWeight = Double.POSITIVE_INFINITY;
    private boolean wholeWeights = true;
    private double sizeBiasedWeight;

    /** Prepares for the rows from {@code from} to {@code to}, which make up whole lines of {@code abreast} rows. */
    ColumnAccumulator(PointSet rows, int abreast, int from, int to) {
        this.rows = rows;
        this.d = rows.dimension();
        this.abreast = abreast;
        this.from = from;
        this.to = to;
        int tileLines = Math.max(4, Math.min(32, TILE / (d * abreast) / 4 * 4));
        moments = RunningMoments.empty(d * abreast, Math.min(tileLines, (to - from) / abreast));
        double greatest = 0;
        for (int row = from; row < to; row += abreast) {
            greatest = Math.max(greatest, rows.weight(row));
        }
        maxWeight = greatest;
    }

    /** Takes in the range, and tells whether all its numbers are allowed. */
    boolean add() {
        TileOps ops = TileOpsProvider.ops(4L * (to - from) * d);
        int tileRows = moments.shares().length * abreast;
        double[] tile = new double[tileRows * d];
        Float32Reader float32 = rows.isSinglePrecision() ? new Float32Reader(rows, tileRows) : null;
        for (int start = from; start < to; start += tileRows) {
            int end = Math.min(to, start + tileRows);
            int lines = addWeights(start, end);
            if (float32 != null && lines * abreast == end - start) {
                Location stored = float32.read(start, end);
                ops.addToMoments(stored.array(), stored.offset(), lines, tile, moments);
            } else {
                Float64Reader.read(ops, rows, start, end, tile);
                if (lines * abreast < end - start && !removeWeightless(tile, start, end)) {
                    return false;
                }
                ops.addToMoments(tile, lines, moments);
            }
        }
        moments.joinRanges();
        return count == 0
                || (Arrays.stream(moments.mean()).noneMatch(Double::isNaN)
                        && ColumnStatisticsPass.firstBad(moments.min()) < 0
                        && ColumnStatisticsPass.firstBad(moments.max()) < 0);
    }

    /** Takes in the weights of a tile's lines, and returns how many are positive. */
    private int addWeights(int start, int end) {
        int lines = 0;
        for (int row = start; row < end; row += abreast) {
            double weight = rows.weight(row);
            if (weight > 0) {
                addWeight(weight, lines++);
            }
        }
        return lines;
    }

    /** Closes up the lines of positive weight, and tells whether the numbers of the others are allowed. */
    private boolean removeWeightless(double[] tile, int start, int end) {
        int length = d * abreast;
        int kept = 0;
        for (int row = start; row < end; row += abreast) {
            int at = (row - start) * d;
            if (rows.weight(row) > 0) {
                System.arraycopy(tile, at, tile, kept++ * length, length);
            } else if (ColumnStatisticsPass.firstBad(Arrays.copyOfRange(tile, at, at + length)) >= 0) {
                return false;
            }
        }
        return true;
    }

    private void addWeight(double weight, int line) {
        double before = total;
        count++;
        total += weight;
        minWeight = Math.min(minWeight, weight);
        double share = weight / total;
        wholeWeights &= weight == Math.rint(weight) && weight < LARGEST_COUNT;
        sizeBiasedWeight += share * (weight - sizeBiasedWeight);
        moments.shares()[line] = share;
        moments.factors()[line] = before / maxWeight * share;
    }

    /** Returns the statistics of the rows at one position in their lines. */
    ColumnStatistics statistics(int position) {
        double[] deviation = columns(moments.squares(), position);
        for (int k = 0; count > 0 && k < d; k++) {
            deviation[k] = Math.sqrt(deviation[k] * (maxWeight / total));
        }
        return new ColumnStatistics(
                count,
                total,
                minWeight,
                maxWeight,
                wholeWeights,
                sizeBiasedWeight,
                columns(moments.mean(), position),
                deviation,
                columns(moments.min(), position),
                columns(moments.max(), position));
    }

    private double[] columns(double[] line, int position) {
        return Arrays.copyOfRange(line, position * d, (position + 1) * d);
    }
}
