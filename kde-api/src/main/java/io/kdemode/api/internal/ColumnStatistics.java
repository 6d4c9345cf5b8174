package io.kdemode.api.internal;

import java.io.Serializable;

/**
 * Statistics of the rows of positive weight.
 *
 * @param rows how many such rows there are
 * @param totalWeight the sum of their weights
 * @param minWeight the smallest of their weights
 * @param maxWeight the largest of their weights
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
        double[] mean,
        double[] deviation,
        double[] min,
        double[] max)
        implements Serializable {}
