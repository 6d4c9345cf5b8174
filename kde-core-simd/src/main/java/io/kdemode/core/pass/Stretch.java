package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.core.simd.Ops;
import java.util.Arrays;
import java.util.Objects;

/** Finds the rows whose distance to a point grows most from the sketch to the original space. */
public final class Stretch {
    private Stretch() {}

    /** Returns, for each pair (z, y), up to {@code count} rows with the largest ‖y − m‖² / ‖z − Πm‖², largest first. */
    public static long[][] find(Dataset sketch, double[][] sketchPoints, double[][] originalPoints, int count) {
        long[][] all = new long[sketchPoints.length][];
        int size = all.length == 0 ? 1 : Evaluator.batchSize(originalPoints[0].length);
        for (int from = 0; from < all.length; from += size) {
            int to = Math.min(all.length, from + size);
            Shortlist[] lists = sketch.runWithSource(new Scan(
                    new WideBatch(Arrays.copyOfRange(sketchPoints, from, to)),
                    new WideBatch(Arrays.copyOfRange(originalPoints, from, to)),
                    count));
            for (int b = from; b < to; b++) {
                all[b] = lists[b - from].rows();
            }
        }
        return all;
    }

    private record Scan(WideBatch sketched, WideBatch original, int count) implements ListPass {
        @Override
        public Shortlist[] apply(RowBlock block) {
            PointSet source = Objects.requireNonNull(block.source());
            Ops ops = original.ops(source);
            int capacity =
                    WideScan.capacity(Math.max(source.dimension(), block.rows().dimension()), sketched.size());
            WideScan low = sketched.scan(ops, block.rows(), capacity);
            WideScan high = original.scan(ops, source, capacity);
            Shortlist[] lists = Shortlist.several(sketched.size(), count);
            while (low.next() && high.next()) {
                for (int b = 0; b < lists.length; b++) {
                    low.to(b);
                    high.to(b);
                    for (int i = 0; i < low.count; i++) {
                        double key = high.t[i] == 0 ? 0 : -high.t[i] / low.t[i];
                        if (lists[b].admits(key) && block.rows().weight(low.from + i) > 0) {
                            lists[b].offer(key, block.index(low.from + i), null);
                        }
                    }
                }
            }
            return lists;
        }
    }
}
