package io.kdemode.engine.internal.peaks;

import io.kdemode.api.Neighbour;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides which cluster the rows of each noise peak belong with.
 *
 * <p>Most noise peaks are lone rows, and there can be thousands. Probing their saddles would cost more than the clustering.
 * So a peak that has too few rows to stand out is linked to the clusters of its nearest rows, shortest link first. Only the
 * peaks that remain are tested against their saddles.
 */
public final class NoiseMerging {
    /** From a peak to a row of another peak's cluster. A link from a peak to itself marks the gap around it. */
    private record Link(int from, int to, double length) {}

    private final DisjointSets groups;

    /** For the root of each group: whether it has shown itself to be more than noise, and so joins no other. */
    private final boolean[] stands;

    /** For the root of each group: whether it stands because of a gap. It then takes in no group larger than itself. */
    private final boolean[] isApart;

    private final double[] rows;
    private final double[] longestLink;

    private NoiseMerging(double[] rows) {
        this.rows = rows.clone();
        groups = new DisjointSets(rows.length);
        stands = new boolean[rows.length];
        isApart = new boolean[rows.length];
        longestLink = new double[rows.length];
    }

    /**
     * Returns for each peak the one that it joins, or itself if it is not noise.
     *
     * @param peakOfRow the peak that each row climbs to
     * @param rows the number of observations that climb to each peak
     */
    public static int[] targets(PeakSignificance test, int[] peakOfRow, double[] rows) {
        NoiseMerging merging = new NoiseMerging(rows);
        List<Link> links = new ArrayList<>();
        for (int peak = 0; peak < rows.length; peak++) {
            merging.stands[peak] = !test.hasTooFewRows(peak);
            if (!merging.stands[peak]) {
                addLinks(peak, test, peakOfRow, links);
            }
        }
        links.sort(Comparator.comparingDouble(Link::length).thenComparing(link -> link.from != link.to));
        links.forEach(merging::follow);
        BitSet linked = new BitSet();
        links.forEach(link -> linked.set(link.from));
        int[] groupOf = merging.groups.roots();
        int[] beyond = test.beyondSaddles(IntStream.range(0, rows.length)
                .filter(peak -> groupOf[peak] == peak)
                .toArray());
        for (int peak = 0; peak < rows.length; peak++) {
            // A peak whose links all failed to take it elsewhere has been judged by them.
            if (groupOf[peak] == peak && !linked.get(peak)) {
                merging.groups.join(peak, beyond[peak]);
            }
        }
        return merging.groups.roots();
    }

    private static void addLinks(int peak, PeakSignificance test, int[] peakOfRow, List<Link> links) {
        List<Neighbour> nearest = test.support(peak).nearest();
        for (Neighbour row : nearest.subList(0, Math.min(nearest.size(), PeakSignificance.NEAREST_ROWS))) {
            if (peakOfRow[(int) row.row()] != peak) {
                links.add(new Link(peak, peakOfRow[(int) row.row()], row.distance()));
            }
        }
        if (Double.isFinite(test.gap(peak))) {
            // No link within the group is longer than this, and none from outside is shorter.
            links.add(new Link(peak, peak, test.gap(peak) / PeakSignificance.LEAST_GAP));
        }
    }

    private void follow(Link link) {
        int from = groups.root(link.from);
        int to = groups.root(link.to);
        if (from == to) {
            if (link.from == link.to && !stands[from]) {
                stands[from] = true;
                isApart[from] = true;
            }
            return;
        }
        stands[from] |= endsBefore(from, link);
        stands[to] |= endsBefore(to, link);
        int kept = stands[from] ? from : stands[to] ? to : Math.min(from, to);
        int joining = from + to - kept;
        if (!stands[joining] && !(isApart[kept] && rows[joining] > rows[kept])) {
            groups.join(joining, kept);
            rows[kept] += rows[joining];
            longestLink[kept] = link.length;
        }
    }

    /** Tells whether a group is too large for the test for a gap, and this link is far longer than any within it. */
    private boolean endsBefore(int group, Link link) {
        return rows[group] > PeakSignificance.SMALL_GROUP
                && longestLink[group] > 0
                && link.length >= PeakSignificance.LEAST_GAP * longestLink[group];
    }
}
