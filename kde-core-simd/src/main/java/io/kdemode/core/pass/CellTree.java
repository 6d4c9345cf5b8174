package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.RowGrouper;
import io.kdemode.core.simd.Ops;
import io.kdemode.core.simd.Simd;
import java.io.Serializable;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The top of a random-projection tree, grown on a sample. It sends each row to a cell that one thread can hold. */
final class CellTree implements RowGrouper {
    /** Sample rows in a cell, at most. */
    static final int SAMPLE_PER_CELL = 16;

    private static final long serialVersionUID = 1L;

    private sealed interface Node extends Serializable {}

    private record Cell(int number) implements Node {}

    private record Fork(Split split, long salt, Node under, Node over) implements Node {}

    private final Node root;
    private int cells;

    /** Grows a tree. Without a sample there is one cell. */
    CellTree(@Nullable PointSet sample, SplittableRandom random) {
        root = sample == null ? new Cell(cells++) : grow(new Splitter(Simd.ops(0), sample), 0, sample.size(), random);
    }

    private Node grow(Splitter sample, int from, int to, SplittableRandom random) {
        if (to - from <= SAMPLE_PER_CELL) {
            return new Cell(cells++);
        }
        Split split = sample.split(from, to, random);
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
        Ops ops = Simd.ops(8L * route.length * d);
        int capacity = WideScan.capacity(d, 1);
        double[] tile = new double[capacity * d];
        double[] scratch = new double[Ops.WIDE_PANEL];
        for (int from = 0; from < route.length; from += capacity) {
            int to = Math.min(route.length, from + capacity);
            rows.read(from, to, tile);
            for (int i = from; i < to; i++) {
                route[i] = cellOf(ops, tile, (i - from) * d, block.index(i), scratch);
            }
        }
        return route;
    }

    private int cellOf(Ops ops, double[] tile, int at, long index, double[] scratch) {
        Node node = root;
        while (node instanceof Fork fork) {
            Split split = fork.split();
            double side = ops.height(tile, at, split.origin(), split.direction(), scratch) - split.height();
            // Rows on the cut toss a coin, or a mass of equal rows would fill one cell.
            node = (side == 0 ? Sample.mix(fork.salt() + index) < 0 : side < 0) ? fork.under() : fork.over();
        }
        return ((Cell) node).number();
    }
}
