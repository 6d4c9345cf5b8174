package io.kdemode.engine.internal.cluster;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.engine.internal.score.PointScores;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** For every row, the nearest of the rows that have climbed to a peak. A row that does not climb follows its seed. */
final class NearestSeedAssignment {
    private final DensityModel model;
    private final PointSet rows;
    private final Progress progress;
    private final int[] seedOf;
    private final double[] distances;
    private final BitSet seeds = new BitSet();

    NearestSeedAssignment(DensityModel model, PointSet rows, Progress progress) {
        this.model = model;
        this.rows = rows;
        this.progress = progress;
        seedOf = new int[rows.size()];
        distances = new double[rows.size()];
        Arrays.fill(seedOf, RowAscents.NONE);
    }

    /** Takes in the rows that have found a peak since the last call. */
    void update(RowAscents ascents) {
        int[] added = Arrays.stream(ascents.climbed())
                .filter(row -> ascents.placeOf(row) != RowAscents.NONE && !seeds.get(row))
                .toArray();
        for (int row : added) {
            seeds.set(row);
            seedOf[row] = row;
            distances[row] = 0;
        }
        int[] followers =
                IntStream.range(0, rows.size()).filter(row -> !seeds.get(row)).toArray();
        if (added.length == 0 || followers.length == 0) {
            return;
        }
        DensityModel near =
                model.over(PointSet.of(Arrays.stream(added).mapToObj(rows::row).toArray(double[][]::new)));
        int batch = PointScores.batch(model);
        for (int from = 0; from < followers.length; from += batch) {
            progress.update("assign", from, followers.length);
            int to = Math.min(from + batch, followers.length);
            List<List<Neighbour>> nearest = near.nearest(
                    Arrays.stream(followers, from, to).mapToObj(rows::row).toArray(double[][]::new), 1);
            for (int i = from; i < to; i++) {
                Neighbour seed = nearest.get(i - from).get(0);
                int row = followers[i];
                if (seedOf[row] == RowAscents.NONE || seed.distance() < distances[row]) {
                    seedOf[row] = added[(int) seed.row()];
                    distances[row] = seed.distance();
                }
            }
        }
        progress.update("assign", followers.length, followers.length);
    }

    int of(int row) {
        return seedOf[row];
    }

    /** Returns up to {@code count} rows that lie farthest from their seeds. */
    int[] farthest(int count) {
        double[] sorted = distances.clone();
        Arrays.sort(sorted);
        double bar = sorted[Math.max(0, sorted.length - count - 1)];
        return IntStream.concat(
                        IntStream.range(0, rows.size()).filter(row -> distances[row] > bar),
                        IntStream.range(0, rows.size()).filter(row -> distances[row] == bar && bar > 0))
                .limit(count)
                .toArray();
    }
}
