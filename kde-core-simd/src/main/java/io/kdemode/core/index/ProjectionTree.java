package io.kdemode.core.index;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.RowGrouper;
import io.kdemode.core.select.WeightedSamplePass;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import io.kdemode.core.tile.Float64DistanceScan;
import java.io.Serializable;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The top of a random-projection tree, grown on a sample. It sends each row to a cell that one thread can hold. */
final class ProjectionTree implements RowGrouper {
    /** Sample rows in a cell, at most. */
    static final int SAMPLE_PER_CELL = 16;

    private static final long serialVersionUID = 1L;

    private sealed interface Node extends Serializable {}

    private record Cell(int number) implements Node {}

    private record Fork(ProjectionSplitter.Split split, long salt, Node under, Node over) implements Node {}

    private final Node root;
    private int cells;

    /** Grows a tree. Without a sample there is one cell. */
    ProjectionTree(@Nullable PointSet sample, SplittableRandom random) {
        root = sample == null
                ? new Cell(cells++)
                : grow(new ProjectionSplitter(TileOpsProvider.ops(0), sample), 0, sample.size(), random);
    }

    private Node grow(ProjectionSplitter sample, int from, int to, SplittableRandom random) {
        if (to - from <= SAMPLE_PER_CELL) {
            return new Cell(cells++);
        }
        ProjectionSplitter.Split split = sample.split(from, to, random);
        int middle = from + split.below();
        return new Fork(split, random.nextLong(), grow(sample, from, middle, random), grow(sample, middle, to, random));
    }

    @Override
    public int groups() {
        return cells;
    }

    @Override
    public int[] route(RowBlock block) {
        PointSet rows = block.rows();
        int[] route = new int[rows.size()];
        if (cells == 1) {
            return route;
        }
        int d = rows.dimension();
        TileOps ops = TileOpsProvider.ops(8L * route.length * d);
        int capacity = Float64DistanceScan.capacity(d, 1);
        double[] tile = new double[capacity * d];
        double[] scratch = new double[TileOps.DOUBLE_PANEL];
        for (int from = 0; from < route.length; from += capacity) {
            int to = Math.min(route.length, from + capacity);
            rows.read(from, to, tile);
            for (int i = from; i < to; i++) {
                route[i] = cellOf(ops, tile, (i - from) * d, block.index(i), scratch);
            }
        }
        return route;
    }

    private int cellOf(TileOps ops, double[] tile, int at, long index, double[] scratch) {
        Node node = root;
        while (node instanceof Fork fork) {
            ProjectionSplitter.Split split = fork.split();
            double side = ops.project(tile, at, split.origin(), split.direction(), scratch) - split.threshold();
            // A row exactly on the cut goes to a random side, so that many equal rows do not all land in one cell.
            node = (side == 0 ? WeightedSamplePass.mix(fork.salt() + index) < 0 : side < 0)
                    ? fork.under()
                    : fork.over();
        }
        return ((Cell) node).number();
    }
}
