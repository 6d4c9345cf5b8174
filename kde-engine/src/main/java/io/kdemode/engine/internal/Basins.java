package io.kdemode.engine.internal;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.solvers.climb.BatchedAscent;
import io.kdemode.solvers.climb.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Lets rows climb, a batch at a time, and remembers where each one came to rest. */
final class Basins {
    /** Marks a row that has not climbed, or that no kernel reaches. */
    static final int NONE = -1;

    /** An accelerated climb can leap into the next basin, so the first and longest steps are plain ones. */
    private static final int PLAIN_STEPS = 8;

    private static final int BATCH = 256;

    private final DensityModel model;
    private final PointSet rows;
    private final Terrain terrain;
    private final Job job;

    /** The highest end of a climb in each place. */
    private final List<Candidate> places = new ArrayList<>();

    private final int[] placeOf;
    private final BitSet climbed = new BitSet();

    Basins(DensityModel model, PointSet rows, Terrain terrain, Job job) {
        this.model = model;
        this.rows = rows;
        this.terrain = terrain;
        this.job = job;
        placeOf = new int[rows.size()];
        Arrays.fill(placeOf, NONE);
    }

    /** Lets some rows climb in the order given, until time runs out. It goes on until at least one has found a peak. */
    void climb(int[] indices) {
        for (int from = 0; from < indices.length && (places.isEmpty() || !job.isOutOfTime()); from += BATCH) {
            job.options().progress().update("climb", from, indices.length);
            int[] batch = Arrays.copyOfRange(indices, from, Math.min(from + BATCH, indices.length));
            double[][] starts = Arrays.stream(batch).mapToObj(rows::row).toArray(double[][]::new);
            if (model.kernel().isConvex()) {
                starts = BatchedAscent.meanShift(model, starts, PLAIN_STEPS).stream()
                        .map(Candidate::point)
                        .toArray(double[][]::new);
            }
            List<Candidate> ends = BatchedAscent.converge(model, starts, Terrain.MAX_STEPS);
            for (int i = 0; i < batch.length; i++) {
                climbed.set(batch[i]);
                placeOf[batch[i]] = ends.get(i).logValue() == Double.NEGATIVE_INFINITY ? NONE : place(ends.get(i));
            }
        }
        job.options().progress().update("climb", indices.length, indices.length);
    }

    private int place(Candidate end) {
        for (int p = 0; p < places.size(); p++) {
            if (terrain.isSamePlace(end.point(), places.get(p).point())) {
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
        return places.stream().map(Candidate::point).toArray(double[][]::new);
    }
}
