package io.kdemode.engine.internal.cluster;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.engine.internal.peaks.PeakFinisher;
import io.kdemode.engine.internal.run.RunContext;
import io.kdemode.solvers.climb.BatchedAscent;
import io.kdemode.solvers.climb.Candidate;
import io.kdemode.solvers.climb.PeakSeparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Lets rows climb, a batch at a time, and remembers where each one came to rest. */
final class RowAscents {
    /** Marks a row that has not climbed, or that no kernel reaches. */
    static final int NONE = -1;

    /** An accelerated climb can leap into the next basin, so the first and longest steps are plain ones. */
    private static final int PLAIN_STEPS = 8;

    private static final int BATCH = 256;

    private final DensityModel model;
    private final PointSet rows;
    private final PeakFinisher finisher;
    private final PeakSeparation separation;
    private final RunContext run;

    /** The highest end of a climb in each place. */
    private final List<Candidate> places = new ArrayList<>();

    private final int[] placeOf;
    private final BitSet climbed = new BitSet();

    RowAscents(DensityModel model, PointSet rows, RunContext run) {
        this.model = model;
        this.rows = rows;
        finisher = new PeakFinisher(model);
        separation = new PeakSeparation(model);
        this.run = run;
        placeOf = new int[rows.size()];
        Arrays.fill(placeOf, NONE);
    }

    /** Lets some rows climb in the order given, until time runs out. It goes on until at least one has found a peak. */
    void climb(int[] indices) {
        for (int from = 0; from < indices.length && (places.isEmpty() || !run.isOutOfTime()); from += BATCH) {
            run.options().progress().update("climb", from, indices.length);
            int[] batch = Arrays.copyOfRange(indices, from, Math.min(from + BATCH, indices.length));
            double[][] starts = Arrays.stream(batch).mapToObj(rows::row).toArray(double[][]::new);
            if (model.kernel().isConvex()) {
                starts = Candidate.points(BatchedAscent.meanShift(model, starts, PLAIN_STEPS));
            }
            List<Candidate> ends = finisher.converge(starts);
            for (int i = 0; i < batch.length; i++) {
                climbed.set(batch[i]);
                placeOf[batch[i]] = ends.get(i).logValue() == Double.NEGATIVE_INFINITY ? NONE : place(ends.get(i));
            }
        }
        run.options().progress().update("climb", indices.length, indices.length);
    }

    private int place(Candidate end) {
        for (int p = 0; p < places.size(); p++) {
            if (separation.areSamePeak(end.point(), places.get(p).point())) {
                if (end.logValue() > places.get(p).logValue()) {
                    places.set(p, end);
                }
                return p;
            }
        }
        places.add(end);
        return places.size() - 1;
    }

    /** Returns the rows that have climbed, in order. */
    int[] climbed() {
        return climbed.stream().toArray();
    }

    /** Returns the index in {@link #places} where a row came to rest, or {@link #NONE}. */
    int placeOf(int row) {
        return placeOf[row];
    }

    double[][] places() {
        return Candidate.points(places);
    }
}
