package io.kdemode.api.internal;

import io.kdemode.api.PointSet;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The spatial index of rows in few dimensions: a copy of the rows, sorted so that each {@link Cell} of a binary tree is a
 * range of positions. A leaf has few rows, or lies within one cube of a lattice. The tree depends on the rows and their
 * order alone.
 *
 * <p>It is built by a radix sort on Morton codes. Each round takes its grid from the bounding box of its own rows, so a
 * distant row costs one more round, and does not make the other cells coarser.
 */
public final class CellTree {
    private static final int LEAF_ROWS = 32;
    private static final int MOST_BITS = 20;
    private static final int READ_ROWS = 512;

    /** The rows of one task of the first round, and the most tasks. Each has a histogram of its own. */
    private static final int TASK_ROWS = 1 << 15;

    private static final int MOST_TASKS = 4;

    /** Subtrees are built in parallel below this many levels. */
    private static final int SERIAL_LEVELS = 6;

    private final double side;
    private final double[][] columns;
    private final int[] rows;
    private final double @Nullable [] weights;
    private final Cell root;

    /**
     * Sorts some rows. Their coordinates, divided by {@code side}, must be finite.
     *
     * @param low about the least coordinate of each column; it affects only the speed, as does {@code high}
     * @param isWeighted false if every row weighs 1
     * @param side the side of the lattice's cubes, which have a corner at the origin
     */
    public CellTree(PointSet points, double[] low, double[] high, boolean isWeighted, double side, TaskRunner runner) {
        this.side = side;
        int n = points.size();
        columns = new double[points.dimension()][];
        runner.run(columns.length, k -> columns[k] = new double[n]);
        rows = new int[n];
        weights = isWeighted ? new double[n] : null;
        int[] starts = sort(points, null, 0, new MortonGrid(low, high, side, bitsFor(n)), runner);
        int parts = Math.min(1 << SERIAL_LEVELS, starts.length - 1);
        int width = (starts.length - 1) / parts;
        @Nullable Cell[] subtrees = new Cell[parts];
        runner.run(parts, part -> {
            if (starts[part * width] < starts[(part + 1) * width]) {
                subtrees[part] = build(starts, part * width, (part + 1) * width);
            }
        });
        for (int step = 1; step < parts; step *= 2) {
            for (int part = 0; part < parts; part += 2 * step) {
                Cell first = subtrees[part];
                Cell second = subtrees[part + step];
                subtrees[part] = first == null ? second : second == null ? first : new Cell(first, second);
            }
        }
        root = Objects.requireNonNull(subtrees[0]);
    }

    /** Returns the cell of all the rows. */
    public Cell root() {
        return root;
    }

    /** Returns the number of columns. */
    public int dimension() {
        return columns.length;
    }

    /** Returns the side of the lattice's cubes. */
    public double side() {
        return side;
    }

    /** Returns one coordinate of every position. The array is shared. */
    public double[] column(int axis) {
        return columns[axis];
    }

    /** Copies the coordinates at a position into an array, and returns that. */
    public double[] read(int position, double[] point) {
        for (int k = 0; k < columns.length; k++) {
            point[k] = columns[k][position];
        }
        return point;
    }

    /** Returns the index of the row at a position. */
    public int row(int position) {
        return rows[position];
    }

    /** Returns the weight of the row at a position. */
    public double weight(int position) {
        return weights == null ? 1 : weights[position];
    }

    /** Tells whether some row may have a weight other than 1. */
    public boolean isWeighted() {
        return weights != null;
    }

    /** Tells whether a cell lies within one cube of a lattice. */
    public boolean isInOneCube(Cell cell, double cubeSide) {
        for (int k = 0; k < columns.length; k++) {
            if (cubeOf(cell.low(k), 1 / cubeSide) != cubeOf(cell.high(k), 1 / cubeSide)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the lattice coordinate, a whole number, of the cube that holds a coordinate. */
    public static double cubeOf(double coordinate, double inverseSide) {
        return Math.floor(coordinate * inverseSide);
    }

    /** Allows about one bucket for every four rows. */
    private static int bitsFor(int count) {
        return Math.max(1, Math.min(MOST_BITS, Math.getExponent((double) count) - 2));
    }

    /** Builds the tree of some buckets, which are not all empty. */
    private Cell build(int[] starts, int low, int high) {
        int from = starts[low];
        int to = starts[high];
        if (to - from <= LEAF_ROWS || high - low == 1) {
            Cell leaf = new Cell(columns, weights, from, to);
            return to - from <= LEAF_ROWS || isInOneCube(leaf, side) ? leaf : split(leaf);
        }
        int middle = (low + high) >>> 1;
        if (starts[middle] == from || starts[middle] == to) {
            return starts[middle] == from ? build(starts, middle, high) : build(starts, low, middle);
        }
        return new Cell(build(starts, low, middle), build(starts, middle, high));
    }

    /** Sorts the rows of a cell again, on a grid over its own box. */
    private Cell split(Cell cell) {
        int d = columns.length;
        double[] low = new double[d];
        double[] high = new double[d];
        double[] values = new double[Math.multiplyExact(cell.size(), d)];
        for (int k = 0; k < d; k++) {
            low[k] = cell.low(k);
            high[k] = cell.high(k);
            for (int i = 0; i < cell.size(); i++) {
                values[i * d + k] = columns[k][cell.from() + i];
            }
        }
        PointSet copy = PointSet.of(values, d);
        int[] starts = sort(
                weights == null ? copy : copy.withWeights(Arrays.copyOfRange(weights, cell.from(), cell.to())),
                Arrays.copyOfRange(rows, cell.from(), cell.to()),
                cell.from(),
                new MortonGrid(low, high, side, bitsFor(cell.size())),
                TaskRunner.SERIAL);
        return build(starts, 0, starts.length - 1);
    }

    /**
     * Stores some rows from position {@code first} on, by a stable counting sort.
     *
     * @param indices the index of each row, unless that is its place in {@code points}
     * @return the first position of each bucket, and the position after the last
     */
    private int[] sort(PointSet points, int @Nullable [] indices, int first, MortonGrid grid, TaskRunner runner) {
        int n = points.size();
        int tasks = Math.min(MOST_TASKS, n / TASK_ROWS + 1);
        int[][] next = new int[tasks][];
        int[][] buckets = new int[tasks][];
        runner.run(tasks, task -> {
            buckets[task] = grid.buckets(points, start(n, task, tasks), start(n, task + 1, tasks), READ_ROWS);
            int[] counts = new int[grid.size()];
            for (int bucket : buckets[task]) {
                counts[bucket]++;
            }
            next[task] = counts;
        });
        int[] starts = new int[grid.size() + 1];
        int position = first;
        for (int bucket = 0; bucket < grid.size(); bucket++) {
            starts[bucket] = position;
            for (int[] counts : next) {
                position += counts[bucket];
                counts[bucket] = position - counts[bucket];
            }
        }
        starts[grid.size()] = position;
        runner.run(tasks, task -> scatter(points, indices, start(n, task, tasks), buckets[task], next[task]));
        return starts;
    }

    private static int start(int rows, int task, int tasks) {
        return (int) ((long) rows * task / tasks);
    }

    private void scatter(PointSet points, int @Nullable [] indices, int firstRow, int[] buckets, int[] next) {
        int d = columns.length;
        int[] positions = new int[Math.min(READ_ROWS, buckets.length)];
        double[] block = new double[positions.length * d];
        for (int from = 0; from < buckets.length; from += READ_ROWS) {
            int count = Math.min(READ_ROWS, buckets.length - from);
            int row = firstRow + from;
            points.read(row, row + count, block);
            for (int i = 0; i < count; i++) {
                positions[i] = next[buckets[from + i]]++;
                rows[positions[i]] = indices == null ? row + i : indices[row + i];
            }
            for (int k = 0; k < d; k++) {
                double[] column = columns[k];
                for (int i = 0; i < count; i++) {
                    column[positions[i]] = block[i * d + k];
                }
            }
            for (int i = 0; weights != null && i < count; i++) {
                weights[positions[i]] = points.weight(row + i);
            }
        }
    }
}
