package io.kdemode.io.internal.load;

import io.kdemode.api.PointSet;
import io.kdemode.io.internal.table.MessageText;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Warns of an id column or a totals row, which would distort the result if they were taken for data. */
final class IdAndTotalsNotes {
    private static final int FEWEST_COUNTED = 10;
    private static final int MOST_COUNTED = 50;
    private static final int FEWEST_SUMMED = 3;
    private static final long MOST_SUMMED = 1 << 20;
    private static final double ROUNDING = 1e-6;
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "grand total", "sum", "mean", "average");

    private IdAndTotalsNotes() {}

    /** Returns a note for a named column whose value rises by 1 from row to row. */
    static List<String> counters(PointSet points, List<String> names) {
        int rows = Math.min(points.size(), MOST_COUNTED);
        if (names.size() < 2 || rows < FEWEST_COUNTED) {
            return List.of();
        }
        double[] first = points.row(0);
        int[] counting = IntStream.range(0, first.length).toArray();
        for (int i = 1; i < rows && counting.length > 0; i++) {
            double[] row = points.row(i);
            int offset = i;
            counting = Arrays.stream(counting)
                    .filter(k -> row[k] == first[k] + offset)
                    .toArray();
        }
        return Arrays.stream(counting)
                .limit(1)
                .mapToObj(
                        k -> "column " + MessageText.quote(names.get(k))
                                + " counts up row by row, yet is used as a coordinate; if it is an id, name it in --label or --exclude")
                .toList();
    }

    /** Returns a note for a last row that sums up the others, as spreadsheets often have. */
    static List<String> totals(PointSet points) {
        int last = points.size() - 1;
        if (last < FEWEST_SUMMED || (long) last * points.dimension() > MOST_SUMMED) {
            return List.of();
        }
        double[] rest = points.row(last);
        double[] total = rest.clone();
        double[] row = new double[rest.length];
        // A sum needs two terms. The far corner of a square equals the sum of the others, with one term in each column.
        boolean severalTerms = false;
        for (int i = 0; i < last; i++) {
            points.read(i, i + 1, row);
            for (int k = 0; k < row.length; k++) {
                severalTerms |= row[k] != 0 && rest[k] != total[k];
                rest[k] -= row[k];
            }
        }
        boolean sums = true;
        boolean zero = true;
        for (int k = 0; k < row.length; k++) {
            sums &= Math.abs(rest[k]) <= ROUNDING * Math.abs(total[k]);
            zero &= total[k] == 0;
        }
        boolean labelledAsTotal = SUMMARIES.contains(
                points.label(last).orElse("").toLowerCase(Locale.ROOT).replace(":", ""));
        return labelledAsTotal || (sums && severalTerms && !zero && row.length > 1)
                ? List.of("the last row seems to sum up the others, yet is used as a point; if it does, remove it")
                : List.of();
    }
}
