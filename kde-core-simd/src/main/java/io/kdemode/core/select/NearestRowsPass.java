package io.kdemode.core.select;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.core.tile.Float64Batch;
import io.kdemode.core.tile.Float64DistanceScan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the rows nearest to some points, by float64 distances. */
public record NearestRowsPass(Float64Batch batch, int count) implements TopKPass {

    private record Found(long row, double distance, Optional<String> label) implements Neighbour {}

    /** Returns up to {@code count} rows of positive weight for each point: nearest first, then by index. */
    public static List<List<Neighbour>> find(Dataset rows, double[][] points, int count) {
        List<List<Neighbour>> all = new ArrayList<>();
        int size = Float64Batch.maxSize(rows.dimension());
        for (int from = 0; from < points.length; from += size) {
            Float64Batch batch =
                    new Float64Batch(Arrays.copyOfRange(points, from, Math.min(points.length, from + size)));
            for (TopK list : rows.run(new NearestRowsPass(batch, count))) {
                all.add(neighbours(list));
            }
        }
        return all;
    }

    /** Returns the rows of a list that {@link #offer} filled. */
    public static List<Neighbour> neighbours(TopK list) {
        return list.entries().stream()
                .<Neighbour>map(e -> new Found(e.row(), Math.sqrt(e.key()), Optional.ofNullable(e.label())))
                .toList();
    }

    @Override
    public TopK[] apply(RowBlock block) {
        PointSet rows = block.rows();
        TopK[] lists = TopK.several(batch.size(), count);
        Float64DistanceScan scan =
                batch.scan(batch.ops(rows), rows, Float64DistanceScan.capacity(rows.dimension(), batch.size()));
        while (scan.next()) {
            for (int b = 0; b < lists.length; b++) {
                scan.measure(b);
                offer(block, scan, lists[b]);
            }
        }
        return lists;
    }

    /** Offers a list the rows of a tile, at the distances that were measured last. */
    public static void offer(RowBlock block, Float64DistanceScan scan, TopK list) {
        for (int i = 0; i < scan.count; i++) {
            int row = scan.from + i;
            if (list.admits(scan.t[i]) && block.rows().weight(row) > 0) {
                list.offer(scan.t[i], block.index(row), block.rows().label(row).orElse(null));
            }
        }
    }
}
