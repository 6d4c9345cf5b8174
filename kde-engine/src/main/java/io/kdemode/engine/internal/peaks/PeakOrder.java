package io.kdemode.engine.internal.peaks;

import io.kdemode.solvers.climb.Candidate;
import io.kdemode.solvers.support.IndexSort;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The order in which peaks are listed. */
public final class PeakOrder {
    /** Logarithms this close differ by rounding alone. */
    public static final double TIE = 1e-12;

    private PeakOrder() {}

    /**
     * Returns the indices of some peaks, highest first. Ties go by their coordinates, least first, read to a hundredth of
     * {@code unit} so that neither rounding nor the seed decides.
     */
    public static int[] of(List<Candidate> peaks, double unit) {
        int[] byValue = IndexSort.descending(peaks.size(), i -> peaks.get(i).logValue());
        int[] ranks = IntStream.range(0, byValue.length).toArray();
        int from = 0;
        while (from < byValue.length) {
            Candidate first = peaks.get(byValue[from]);
            int to = from + 1;
            while (to < byValue.length && peaks.get(byValue[to]).logValue() >= first.logValue() - TIE) {
                to++;
            }
            IndexSort.sort(ranks, from, to, (a, b) -> {
                int order = compare(
                        peaks.get(byValue[a]).point(), peaks.get(byValue[b]).point(), first.point(), unit / 100);
                return order != 0 ? order : a - b;
            });
            from = to;
        }
        return Arrays.stream(ranks).map(rank -> byValue[rank]).toArray();
    }

    private static int compare(double[] a, double[] b, double[] origin, double cell) {
        for (int k = 0; k < a.length; k++) {
            double first = Math.rint((a[k] - origin[k]) / cell);
            double second = Math.rint((b[k] - origin[k]) / cell);
            if (first != second) {
                return first < second ? -1 : 1;
            }
        }
        return 0;
    }
}
