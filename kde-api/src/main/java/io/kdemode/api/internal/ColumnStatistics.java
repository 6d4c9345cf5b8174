package io.kdemode.api.internal;

import java.io.Serializable;

/**
 * Statistics of the rows of positive weight.
 *
 * @param rows how many such rows there are
 * @param totalWeight the sum of their weights
 * @param minWeight the smallest of their weights
 * @param maxWeight the largest of their weights
 * @param wholeWeights whether every weight is a whole number. Such weights are counts; others are importance weights
 * @param sizeBiasedWeight Σu² / Σu
 * @param mean each column's weighted mean
 * @param deviation each column's weighted root-mean-square distance from its mean
 * @param min each column's least value
 * @param max each column's greatest value
 */
public record ColumnStatistics(
        long rows,
        double totalWeight,
        double minWeight,
        double maxWeight,
        boolean wholeWeights,
        double sizeBiasedWeight,
        double[] mean,
        double[] deviation,
        double[] min,
        double[] max)
        implements Serializable {
    /** Returns the weight that one independent observation has: 1 for counts, and Σu² / Σu for importance weights. */
    public double observationWeight() {
        return wholeWeights ? 1 : sizeBiasedWeight;
    }

    /** Returns the number of observations: the sum of the counts, or Kish's effective sample size (Σu)² / Σu². */
    public double effectiveSize() {
        return totalWeight / observationWeight();
    }

    /** Returns each column's deviation, and exactly zero for a constant one, where rounding may have left a little. */
    public double[] spreads() {
        double[] spreads = deviation.clone();
        for (int k = 0; k < spreads.length; k++) {
            if (min[k] == max[k]) {
                spreads[k] = 0;
            }
        }
        return spreads;
    }
}
