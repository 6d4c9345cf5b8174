package io.kdemode.core.select;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.tile.Float64Batch;
import io.kdemode.core.tile.Float64DistanceScan;
import java.util.Arrays;
import java.util.Objects;

/** Finds the rows with the largest ratio of original distance to sketched distance from a point. */
public record MostStretchedRowsPass(Float64Batch sketched, Float64Batch original, int count) implements TopKPass {

    /** Returns, for each pair (z, y), up to {@code count} rows with the largest ‖y − m‖² / ‖z − Πm‖², largest first. */
    public static long[][] find(Dataset sketch, double[][] sketchPoints, double[][] originalPoints, int count) {
        long[][] all = new long[sketchPoints.length][];
        int size = all.length == 0 ? 1 : Float64Batch.maxSize(originalPoints[0].length);
        for (int from = 0; from < all.length; from += size) {
            int to = Math.min(all.length, from + size);
            TopK[] lists = sketch.runWithSource(new MostStretchedRowsPass(
                    new Float64Batch(Arrays.copyOfRange(sketchPoints, from, to)),
                    new Float64Batch(Arrays.copyOfRange(originalPoints, from, to)),
                    count));
            for (int b = from; b < to; b++) {
                all[b] = lists[b - from].rows();
            }
        }
        return all;
    }

    @Override
    public TopK[] apply(RowBlock block) {
        PointSet source = Objects.requireNonNull(block.source());
        TileOps ops = original.ops(source);
        int capacity = Float64DistanceScan.capacity(
                Math.max(source.dimension(), block.rows().dimension()), sketched.size());
        Float64DistanceScan inSketch = sketched.scan(ops, block.rows(), capacity);
        Float64DistanceScan inSource = original.scan(ops, source, capacity);
        TopK[] lists = TopK.several(sketched.size(), count);
        while (inSketch.next() && inSource.next()) {
            for (int b = 0; b < lists.length; b++) {
                inSketch.measure(b);
                inSource.measure(b);
                for (int i = 0; i < inSketch.count; i++) {
                    double key = inSource.t[i] == 0 ? 0 : -inSource.t[i] / inSketch.t[i];
                    if (lists[b].admits(key) && block.rows().weight(inSketch.from + i) > 0) {
                        lists[b].offer(key, block.index(inSketch.from + i), null);
                    }
                }
            }
        }
        return lists;
    }
}
