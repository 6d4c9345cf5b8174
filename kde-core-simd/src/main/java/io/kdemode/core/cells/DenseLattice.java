package io.kdemode.core.cells;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.TaskRunner;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.simd.TileOpsProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The place of each row and the centroid of each cube, for a lattice whose cubes all fit in an array. One pass finds both,
 * without a tree.
 */
final class DenseLattice {
    /** The loops over rows are written out for up to this many columns. */
    static final int MOST_COLUMNS = 4;

    private static final int MOST_CUBES = 1 << 20;
    private static final int CUBES_PER_ROW = 4;
    private static final int PAGE_ROWS = 128 * PlacedRows.MOST_ROWS;

    /** Each task has an array of its own, which this many rows for each cube repay. */
    private static final int TASK_ROWS_PER_CUBE = 8;

    private static final int MOST_TASKS = 8;

    /** About so many float64 sums stay in the second-level cache while the rows stream through it. */
    private static final int MOST_CACHED_SUMS = 1 << 16;

    private final PointSet rows;
    private final boolean isWeighted;
    private final double[] corner;
    private final LatticeBox box;

    /** Weights are summed as multiples of this, so that their products with coordinates cannot overflow. */
    private final double unit;

    /**
     * Each row's run of consecutive cubes, in pages of rows. A run's number is that of its cubes without their last {@link
     * #runBits} bits, so that it takes only two bytes.
     */
    private final char[][] runOfRow;

    private final int runBits;

    private final PointSet centroids;

    private DenseLattice(
            PointSet rows, boolean isWeighted, ColumnStatistics columns, LatticeBox box, TaskRunner runner) {
        this.rows = rows;
        this.isWeighted = isWeighted;
        this.box = box;
        corner = columns.min();
        unit = VectorMath.powerOfTwo(columns.maxWeight());
        int pages = (rows.size() - 1) / PAGE_ROWS + 1;
        runOfRow = new char[pages][];
        runBits = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(box.cubes() - 1) - Character.SIZE);
        int worthwhile = rows.size() / TASK_ROWS_PER_CUBE / box.cubes() + 1;
        int tasks = Integer.highestOneBit(Math.min(Math.min(MOST_TASKS, pages), worthwhile));
        CubeSums[] sums = new CubeSums[tasks];
        runner.run(tasks, task -> sums[task] = sumPages(pages * task / tasks, pages * (task + 1) / tasks));
        centroids = CubeCentroids.of(sums, box, columns, unit, runner);
    }

    /** Sorts rows into cubes, unless the box that {@code columns} gives has too many. */
    static Optional<DenseLattice> of(
            PointSet rows, boolean isWeighted, ColumnStatistics columns, double side, TaskRunner runner) {
        return LatticeBox.around(columns, side, (int) Math.min(MOST_CUBES, (long) CUBES_PER_ROW * rows.size()))
                .map(box -> new DenseLattice(rows, isWeighted, columns, box, runner));
    }

    /** Returns the centroid and the weight of each cube that holds some weight. */
    PointSet centroids() {
        return centroids;
    }

    /**
     * Lists the rows within a radius of any of some centres, and some more, in ascending order and in several parts. A
     * row of weight zero may be missing.
     */
    int[][] rowsNear(List<double[]> centres, double radius, TaskRunner runner) {
        byte[] marks = new byte[Character.MAX_VALUE + 1];
        centres.forEach(centre -> box.forEachCubeNear(centre, radius, cube -> marks[cube >> runBits] = 1));
        int pages = runOfRow.length;
        int tasks = Math.min(MOST_TASKS, pages);
        int[][] parts = new int[pages][];
        runner.run(tasks, task -> {
            int[] found = new int[PAGE_ROWS];
            for (int page = pages * task / tasks; page < pages * (task + 1) / tasks; page++) {
                parts[page] = Arrays.copyOf(found, selectMarked(runOfRow[page], page * PAGE_ROWS, marks, found));
            }
        });
        return parts;
    }

    /** Collects the marks of 64 rows in a word, so that the loop over all the rows neither branches nor stores. */
    private static int selectMarked(char[] runs, int firstRow, byte[] marks, int[] found) {
        int size = 0;
        for (int from = 0; from < runs.length; from += Long.SIZE) {
            long marked = marksAsBits(runs, from, Math.min(runs.length, from + Long.SIZE), marks);
            for (; marked != 0; marked &= marked - 1) {
                found[size++] = firstRow + from + Long.numberOfTrailingZeros(marked);
            }
        }
        return size;
    }

    private static long marksAsBits(char[] runs, int from, int to, byte[] marks) {
        long bits = 0;
        for (int i = to - 1; i >= from; i--) {
            bits = 2 * bits + marks[runs[i]];
        }
        return bits;
    }

    private CubeSums sumPages(int firstPage, int endPage) {
        int d = box.dimension();
        boolean isLarge = box.cubes() * (d + 1) > MOST_CACHED_SUMS;
        CubeSums sums = isLarge && !isWeighted ? new FixedPointCubeSums(box) : new Float64CubeSums(box);
        PlacedRows block = new PlacedRows(rows, box, TileOpsProvider.ops((long) (endPage - firstPage) * PAGE_ROWS * d));
        for (int page = firstPage; page < endPage; page++) {
            char[] runs = new char[Math.min(PAGE_ROWS, rows.size() - page * PAGE_ROWS)];
            runOfRow[page] = runs;
            for (int done = 0; done < runs.length; done += PlacedRows.MOST_ROWS) {
                int from = page * PAGE_ROWS + done;
                int to = from + Math.min(PlacedRows.MOST_ROWS, runs.length - done);
                if (isWeighted) {
                    block.readWeighted(from, to, unit, corner);
                } else {
                    block.read(from, to);
                }
                block.numberCubes(runs, done, runBits);
                sums.add(block);
            }
        }
        return sums;
    }
}
