package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Block;
import io.kdemode.api.internal.Router;
import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The top of a random-projection tree, grown on a sample. It sends each row to a cell that one thread can hold. */
final class CellTree implements Router {
    /** Sample rows in a cell, at most. */
    static final int SAMPLE_PER_CELL = 16;

    private static final long serialVersionUID = 1L;

    private sealed interface Node extends Serializable {}

    private record Cell(int number) implements Node {}

    private record Fork(Split split, long salt, Node under, Node over) implements Node {}

    private final Node root;
    private int cells;

    CellTree(double[][] sample, SplittableRandom random) {
        root = grow(sample, IntStream.range(0, sample.length).toArray(), 0, sample.length, random);
    }

    private Node grow(double[][] sample, int[] order, int from, int to, SplittableRandom random) {
        if (to - from <= SAMPLE_PER_CELL) {
            return new Cell(cells++);
        }
        Split split = Split.draw(sample, order, from, to, random);
        int middle = from + split.below();
        return new Fork(
                split,
                random.nextLong(),
                grow(sample, order, from, middle, random),
                grow(sample, order, middle, to, random));
    }

    @Override
    public int groups() {
        return cells;
    }

    @Override
    public int[] route(Block block) {
        PointSet rows = block.rows();
        int[] route = new int[rows.size()];
        double[] row = new double[rows.dimension()];
        for (int i = 0; i < route.length; i++) {
            rows.read(i, i + 1, row);
            route[i] = cellOf(row, block.index(i));
        }
        return route;
    }

    private int cellOf(double[] row, long index) {
        Node node = root;
        while (node instanceof Fork fork) {
            double side = fork.split().side(row, 0);
            // Rows on the cut toss a coin, or a mass of equal rows would fill one cell.
            node = (side == 0 ? Sample.mix(fork.salt() + index) < 0 : side < 0) ? fork.under() : fork.over();
        }
        return ((Cell) node).number();
    }
}
