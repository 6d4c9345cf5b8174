package io.kdemode.engine.internal;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.DensityModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** For every row, the nearest of the rows that have climbed to a peak. A row that does not climb follows its guide. */
final class Guides {
    private final DensityModel model;
    private final PointSet rows;
    private final Progress progress;
    private final int[] guideOf;
    private final double[] distances;
    private final BitSet guides = new BitSet();

    Guides(DensityModel model, PointSet rows, Progress progress) {
        this.model = model;
        this.rows = rows;
        this.progress = progress;
        guideOf = new int[rows.size()];
        distances = new double[rows.size()];
        Arrays.fill(guideOf, Basins.NONE);
    }

    /** Takes in the rows that have found a peak since the last call. */
    void update(Basins basins) {
        int[] added = Arrays.stream(basins.climbed())
                .filter(row -> basins.placeOf(row) != Basins.NONE && !guides.get(row))
                .toArray();
        for (int row : added) {
            guides.set(row);
            guideOf[row] = row;
            distances[row] = 0;
        }
        int[] followers =
                IntStream.range(0, rows.size()).filter(row -> !guides.get(row)).toArray();
        if (added.length == 0 || followers.length == 0) {
            return;
        }
        DensityModel near =
                model.over(PointSet.of(Arrays.stream(added).mapToObj(rows::row).toArray(double[][]::new)));
        int batch = Scoring.batch(model);
        for (int from = 0; from < followers.length; from += batch) {
            progress.update("assign", from, followers.length);
            int to = Math.min(from + batch, followers.length);
            List<List<Neighbour>> nearest = near.nearest(
                    Arrays.stream(followers, from, to).mapToObj(rows::row).toArray(double[][]::new), 1);
            for (int i = from; i < to; i++) {
                Neighbour guide = nearest.get(i - from).get(0);
                int row = followers[i];
                if (guideOf[row] == Basins.NONE || guide.distance() < distances[row]) {
                    guideOf[row] = added[(int) guide.row()];
                    distances[row] = guide.distance();
                }
            }
        }
        progress.update("assign", followers.length, followers.length);
    }

    int of(int row) {
        return guideOf[row];
    }

    /** Returns up to {@code count} rows that lie farthest from their guides. */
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
