package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.internal.VectorMath;
import java.util.Arrays;

/**
 * Least-squares cross-validation (Rudemo, 1982; Bowman, 1984) of a Gaussian bandwidth. It minimises the integrated squared
 * error of the density, so it attends to where the density is high. In e dimensions that means maximising
 *
 * <pre>σ^(−e) · (2 · mean over i ≠ j of exp(−Dᵢⱼ² / σ²) − 2^(−e/2) · mean over all i, j of exp(−Dᵢⱼ² / 2σ²))</pre>
 *
 * <p>The bandwidths that are tried fall by equal ratios, so that one histogram of the distances serves them all.
 */
final class CrossValidation {
    /** Bandwidths that are tried for each factor of √2. */
    private static final int STEPS = 2;

    private static final double RATIO = Math.pow(2, 0.5 / STEPS);

    /** The range that is tried, in distances between neighbouring rows. */
    private static final double SMALLEST = 1.0 / 8;

    private static final double LARGEST = 4096;

    /** The probes are pooled into this many batches, whose differences give a standard error. */
    private static final int BATCHES = 16;

    /** A score ties with the best when it is within this many standard errors, and within this share of it. */
    private static final double TIE_ERRORS = 0.5;

    private static final double TIE_SHARE = 0.1;

    private CrossValidation() {}

    /** Returns the Gaussian σ for the whole dataset, of dimension d. It is at most the normal reference. */
    static double bandwidth(RowSample sample, SampleDistances distances, int d, double reference) {
        double spacing = distances.spacing();
        if (!Double.isFinite(spacing)) {
            return reference;
        }
        int e = distances.intrinsicDimension(d);
        double m = sample.effectiveSampleSize();
        double toAllRows = Math.pow(Math.min(1, m / sample.effectiveSize()), 1.0 / (e + 6));
        double largest = Math.min(reference / toAllRows, LARGEST * spacing);
        int count = 1 + (int) Math.max(0, Math.log(largest / spacing / SMALLEST) / Math.log(RATIO));
        double best = largest / Math.pow(RATIO, widestOfTheBest(scores(sample, distances, e, largest, count)));
        // A mode is a zero of the gradient, whose best bandwidth falls more slowly with the rows than the density's
        // does.
        double forGradient = Math.pow(m, 1.0 / (e + 4) - 1.0 / (e + 6));
        return Math.min(reference, best * forGradient * toAllRows);
    }

    /** Returns, for each bandwidth from the largest down, the share of the score that each batch of probes adds. */
    private static double[][] scores(RowSample sample, SampleDistances distances, int e, double largest, int count) {
        double unit = 8 * distances.spacing();
        int probes = distances.squares().length;
        int batches = Math.min(BATCHES, probes);
        DistanceHistogram histogram = new DistanceHistogram(batches);
        for (int p = 0; p < probes; p++) {
            histogram.add(p % batches, distances.squares()[p], unit, sample.weights(), sample.weights()[p]);
        }
        double total = sample.totalWeight();
        double others = total * Math.max(0.5, 1 - 1 / sample.effectiveSampleSize());
        // Beyond this exponent only the smallest bandwidths can win anyway, and the powers would overflow.
        double growth = Math.pow(RATIO, Math.min(e, 32));
        double[][] scores = new double[count][batches];
        double[] sums = new double[count + STEPS];
        for (int b = 0; b < batches; b++) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] = histogram.sumOverOthers(b, t -> Math.exp(-t), largest / unit * Math.pow(RATIO, STEPS - k));
            }
            for (int k = 0; k < count; k++) {
                double squared = Math.pow(2, -e / 2.0) * (sums[k] + histogram.ownWeight(b)) / total;
                scores[k][b] = Math.pow(growth, k) * (2 * sums[k + STEPS] / others - squared);
            }
        }
        return scores;
    }

    /** Returns the first bandwidth whose score ties with the best. The score is noisy, and too narrow a σ costs more. */
    private static int widestOfTheBest(double[][] scores) {
        int best = 0;
        for (int k = 1; k < scores.length; k++) {
            best = mean(scores[k]) > mean(scores[best]) ? k : best;
        }
        for (int k = 0; k < best; k++) {
            double[] losses = VectorMath.plus(scores[best], -1, scores[k]);
            double loss = mean(losses);
            double[] residuals = Arrays.stream(losses).map(each -> each - loss).toArray();
            // A row counts both as a probe and as a neighbour, which doubles the error of a mean over pairs.
            double error = 2 * VectorMath.length(residuals) / losses.length;
            if (loss <= Math.min(TIE_ERRORS * error, TIE_SHARE * Math.abs(mean(scores[best])))) {
                return k;
            }
        }
        return best;
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }
}
