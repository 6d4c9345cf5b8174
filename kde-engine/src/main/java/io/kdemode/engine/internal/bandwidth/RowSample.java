package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.internal.VectorMath;
import io.kdemode.engine.internal.geometry.Geometry;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Distinct rows that stand for all the rows, in random order.
 *
 * @param indices where each is in the dataset
 * @param weights the weight that each stands for, in observations
 * @param copies how many observations lie exactly on each
 * @param chances the probability with which each was drawn
 */
record RowSample(double[][] points, long[] indices, double[] weights, double[] copies, double[] chances) {
    private static final double FEW_VALUES = 32.5;

    int size() {
        return points.length;
    }

    double totalWeight() {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        return total;
    }

    /** Returns the effective size of the sample itself, with each row as one observation. */
    double effectiveSampleSize() {
        return totalWeight() / VectorMath.dot(weights, weights) * totalWeight();
    }

    /** Estimates the effective number of distinct rows in the whole dataset. */
    double effectiveSize() {
        double squares = 0;
        for (int i = 0; i < size(); i++) {
            squares += weights[i] * weights[i] * chances[i];
        }
        return totalWeight() / squares * totalWeight();
    }

    boolean hasCopies() {
        return Arrays.stream(copies).max().orElseThrow() > 1.5;
    }

    /**
     * Tells whether the rows are a few values that each occur often: too few to show a smooth density, and with half of the
     * weight on rows that each hold √n or more of the n observations.
     */
    boolean isFewCommonValues() {
        double many = Math.max(1.5, Math.sqrt(totalWeight()));
        double weight = 0;
        for (int i = 0; i < size(); i++) {
            weight += copies[i] >= many ? weights[i] : 0;
        }
        return 2 * weight >= totalWeight() && effectiveSampleSize() <= FEW_VALUES;
    }

    /**
     * Takes copies for one draw that was repeated, as by a sampler that rejects a move. Only √n copies of a row count, so
     * that one very common row does not make the rest look like a small sample.
     */
    RowSample withCopiesAsOneObservation() {
        double most = Math.max(1, Math.sqrt(totalWeight()));
        double[] capped = weights.clone();
        for (int i = 0; i < size(); i++) {
            capped[i] *= Math.min(1, most / copies[i]);
        }
        return new RowSample(points, indices, capped, copies, chances);
    }

    /**
     * Takes copies for independent observations that were rounded, and draws each anew from anywhere in its cell.
     *
     * @param given the sample's rows in the input's own units, in which they were rounded
     */
    RowSample spreadOverCells(double[][] given, Geometry geometry) {
        double[] cells = new double[given[0].length];
        Arrays.setAll(cells, column -> typicalGap(given, column));
        int count = (int) Math.max(2, Math.min(DistinctRowSampler.SIZE, Math.round(totalWeight())));
        int[] drawn = resample(count);
        SplittableRandom random = new SplittableRandom(0);
        double[][] spread = new double[count][];
        long[] sources = new long[count];
        for (int i = 0; i < count; i++) {
            double[] point = given[drawn[i]].clone();
            for (int k = 0; k < point.length; k++) {
                point[k] += (random.nextDouble() - 0.5) * cells[k];
            }
            // An inside-out shuffle, since copies of a row are drawn one after another.
            int place = random.nextInt(i + 1);
            spread[i] = spread[place];
            spread[place] = geometry.scaled(point);
            sources[i] = sources[place];
            sources[place] = indices[drawn[i]];
        }
        double each = totalWeight() / count;
        return new RowSample(
                spread, sources, filled(count, each), filled(count, 1), filled(count, Math.min(1, 1 / each)));
    }

    /** Draws rows in proportion to their weights, by systematic resampling. */
    int[] resample(int count) {
        int[] drawn = new int[count];
        double step = totalWeight() / count;
        int row = 0;
        double passed = weights[0];
        for (int i = 0; i < count; i++) {
            // The offset is irrational, so that rounding never decides between two rows of equal weight.
            while (passed < (i + 1 / Math.E) * step && row < size() - 1) {
                passed += weights[++row];
            }
            drawn[i] = row;
        }
        return drawn;
    }

    /** Returns the median gap between a column's adjacent values, or 0 if it has one value. */
    private static double typicalGap(double[][] rows, int column) {
        double[] values = new double[rows.length];
        Arrays.setAll(values, i -> rows[i][column]);
        Arrays.sort(values);
        double[] gaps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        return gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 2];
    }

    private static double[] filled(int count, double value) {
        double[] array = new double[count];
        Arrays.fill(array, value);
        return array;
    }
}
