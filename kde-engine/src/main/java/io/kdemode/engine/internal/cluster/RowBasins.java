package io.kdemode.engine.internal.cluster;

import io.kdemode.api.internal.PointSupport;
import io.kdemode.solvers.climb.Candidate;
import java.util.List;

/**
 * The peak that each row climbs to.
 *
 * @param peaks highest first, except that those with sampled supports come last
 * @param sampledSupports one for each of the last peaks, which are lone rows that climbed only a sample of the rows
 * @param peakOf the peak of each row
 * @param climbs how many climbs on the whole density the rows follow
 * @param isMerged whether the rows went through the rounds of an {@link AscentForest}
 * @param stranded how many rows joined the nearest climb because time ran out
 */
record RowBasins(
        List<Candidate> peaks,
        List<PointSupport> sampledSupports,
        int[] peakOf,
        int climbs,
        boolean isMerged,
        int stranded,
        List<Check> checks) {
    /** The peak that a row had been given, and the one that it climbed to on its own. */
    record Check(int given, int reached) {}

    /** Returns how many of the peaks were found on the whole density. */
    int climbedPeaks() {
        return peaks.size() - sampledSupports.size();
    }
}
