package io.kdemode.core.sketch;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Sketch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The fast transform of Ailon and Chazelle, "The Fast Johnson–Lindenstrauss Transform and Approximate Nearest
 * Neighbors" (2009): flip signs at random, then mix with a Walsh–Hadamard matrix. Their last step, a sparse Gaussian
 * matrix, is replaced by keeping w distinct coordinates.
 *
 * <p>Vectors are padded with zeros to the smallest power of two that is at least d and w.
 */
public final class HadamardSketch implements Sketch {
    private static final int MAX_ORDER = 1 << 30;

    @Override
    public String description() {
        return "fast JL: random signs, a Walsh-Hadamard transform, and a sample of w coordinates";
    }

    @Override
    public LinearMap draw(Context context) {
        int d = context.inputDimension();
        int w = context.outputDimension();
        if (Math.max(d, w) > MAX_ORDER) {
            throw new InputException("the hadamard sketch takes at most " + MAX_ORDER + " dimensions");
        }
        int order = Integer.highestOneBit(2 * Math.max(d, w) - 1);
        SplitMixRandom random = new SplitMixRandom(context.seed(), 0);
        double[] diagonal = new double[d];
        for (int j = 0; j < d; j++) {
            diagonal[j] = (random.nextLong() < 0 ? -1 : 1) / Math.sqrt(w);
        }
        return new Transform(order, diagonal, sample(order, w, random));
    }

    /** Runs the first {@code count} swaps of a Fisher–Yates shuffle. */
    private static int[] sample(int order, int count, SplitMixRandom random) {
        int[] rows = IntStream.range(0, order).toArray();
        for (int i = 0; i < count; i++) {
            int other = i + random.nextInt(order - i);
            int chosen = rows[other];
            rows[other] = rows[i];
            rows[i] = chosen;
        }
        return Arrays.copyOf(rows, count);
    }

    private record Transform(int order, double[] diagonal, int[] rows) implements LinearMap {
        @Override
        public void apply(double[] input, double[] output) {
            double[] mixed = new double[order];
            for (int j = 0; j < diagonal.length; j++) {
                mixed[j] = diagonal[j] * input[j];
            }
            for (int half = 1; half < order; half *= 2) {
                for (int start = 0; start < order; start += 2 * half) {
                    for (int j = start; j < start + half; j++) {
                        double difference = mixed[j] - mixed[j + half];
                        mixed[j] += mixed[j + half];
                        mixed[j + half] = difference;
                    }
                }
            }
            for (int i = 0; i < rows.length; i++) {
                output[i] = mixed[rows[i]];
            }
        }

        @Override
        public void column(int index, int inputDimension, double[] output) {
            // Entry (i, j) of the Hadamard matrix is (−1)^popcount(i & j).
            for (int i = 0; i < rows.length; i++) {
                output[i] = (1 - 2 * (Integer.bitCount(rows[i] & index) & 1)) * diagonal[index];
            }
        }
    }
}
