package io.kdemode.core.simd;

import java.util.Arrays;

/**
 * Each column's range, running mean and sum of squares about that mean (West, 1979), which stay accurate under offsets and
 * outliers.
 *
 * @param min with {@code max}, the range of some of the rows. The others went into {@code float32Min} and {@code float32Max}
 * @param shares for each row of the next tile, the part of its gap from the mean by which the mean moves
 * @param factors for each row of the next tile, the multiple of its squared gap that is added to the squares
 */
public record RunningMoments(
        double[] mean,
        double[] squares,
        double[] min,
        double[] max,
        float[] float32Min,
        float[] float32Max,
        double[] shares,
        double[] factors) {

    /** Returns the moments of no rows, with room for tiles of so many rows. */
    public static RunningMoments empty(int columns, int tileRows) {
        double[] min = new double[columns];
        double[] max = new double[columns];
        Arrays.fill(min, Double.POSITIVE_INFINITY);
        Arrays.fill(max, Double.NEGATIVE_INFINITY);
        float[] float32Min = new float[columns];
        float[] float32Max = new float[columns];
        Arrays.fill(float32Min, Float.POSITIVE_INFINITY);
        Arrays.fill(float32Max, Float.NEGATIVE_INFINITY);
        return new RunningMoments(
                new double[columns],
                new double[columns],
                min,
                max,
                float32Min,
                float32Max,
                new double[tileRows],
                new double[tileRows]);
    }

    /** Makes {@link #min} and {@link #max} the range of all the rows so far. */
    public void joinRanges() {
        for (int k = 0; k < min.length; k++) {
            min[k] = min[k] < float32Min[k] ? min[k] : float32Min[k];
            max[k] = float32Max[k] < max[k] ? max[k] : float32Max[k];
        }
    }
}
