package io.kdemode.engine.internal;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.List;

/**
 * A point of the scaled space with its float64 value.
 *
 * @param logValue finite even where the value underflows, unless no row reaches the point
 */
public record Peak(double[] point, double value, double logValue, boolean converged) {
    /** Logarithms this close differ by rounding alone. */
    static final double TIE = 1e-12;

    /** Evaluates the ends of some climbs, in one pass unless a value underflows. */
    static List<Peak> measure(DensityModel model, List<Candidate> climbs) {
        if (climbs.isEmpty()) {
            return List.of();
        }
        double[][] points = new double[climbs.size()][];
        for (int i = 0; i < points.length; i++) {
            points[i] = climbs.get(i).point();
        }
        double[] values = model.values(points);
        double[] logValues = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 1e-280) {
                logValues = model.logValues(points);
                break;
            }
            logValues[i] = Math.log(values[i]);
        }
        List<Peak> peaks = new ArrayList<>();
        for (int i = 0; i < points.length; i++) {
            peaks.add(new Peak(points[i], values[i], logValues[i], climbs.get(i).converged()));
        }
        return peaks;
    }

    static double[][] points(List<Peak> peaks) {
        double[][] points = new double[peaks.size()][];
        for (int i = 0; i < points.length; i++) {
            points[i] = peaks.get(i).point();
        }
        return points;
    }

    /**
     * Returns the indices of some peaks, highest first. Ties go by their coordinates, least first, read to a hundredth of
     * {@code unit} so that neither rounding nor the seed decides.
     */
    static int[] order(List<Peak> peaks, double unit) {
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < peaks.size(); i++) {
            order.add(i);
        }
        order.sort((a, b) -> Double.compare(peaks.get(b).logValue, peaks.get(a).logValue));
        int from = 0;
        while (from < order.size()) {
            double floor = peaks.get(order.get(from)).logValue - TIE;
            int to = from + 1;
            while (to < order.size() && peaks.get(order.get(to)).logValue >= floor) {
                to++;
            }
            double[] origin = peaks.get(order.get(from)).point;
            order.subList(from, to).sort((a, b) -> compare(peaks.get(a).point, peaks.get(b).point, origin, unit / 100));
            from = to;
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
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
