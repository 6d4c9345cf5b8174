package io.kdemode.core.cells;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.TaskRunner;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.simd.Float64Reader;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The place of each row and the centroid of each cube, for a lattice whose cubes all fit in an array. One pass finds both,
 * without a tree.
 */
final class DenseLattice {
    /** The loops over rows are written out for up to this many columns. */
    static final int MOST_COLUMNS = 4;

    private static final int MOST_CUBES = 1 << 20;
    private static final int CUBES_PER_ROW = 4;
    private static final int READ_ROWS = 128;
    private static final int PAGE_ROWS = 128 * READ_ROWS;

    /** Each task has an array of its own, which this many rows for each cube repay. */
    private static final int TASK_ROWS_PER_CUBE = 8;

    private static final int MOST_TASKS = 8;

    /** Adding this to a whole number leaves it in the low bits of the double, which is faster than a cast. */
    private static final double LOW_BITS = 0x1p52;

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
        double[][] sums = new double[tasks][];
        runner.run(tasks, task -> sums[task] = sumPages(pages * task / tasks, pages * (task + 1) / tasks));
        centroids = centroidsOf(sums);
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

    /** Has no branch to mispredict: every row is written, and only a marked one is kept. */
    private static int selectMarked(char[] runs, int firstRow, byte[] marks, int[] found) {
        int size = 0;
        for (int i = 0; i < runs.length; i++) {
            found[size] = firstRow + i;
            size += marks[runs[i]];
        }
        return size;
    }

    /** Returns for each cube its weight, and then the weighted sums of its rows' lattice coordinates. */
    private double[] sumPages(int firstPage, int endPage) {
        int d = corner.length;
        TileOps ops = TileOpsProvider.ops((long) (endPage - firstPage) * PAGE_ROWS * d);
        double[] sums = new double[box.cubes() * (d + 1)];
        double[] block = new double[READ_ROWS * d];
        double[] shifts = forEveryRow(k -> box.firstCube()[k]);
        double[] strides = forEveryRow(box::stride);
        double[] offsets = new double[block.length];
        double[] weights = new double[READ_ROWS];
        Arrays.fill(weights, 1);
        for (int page = firstPage; page < endPage; page++) {
            char[] runs = new char[Math.min(PAGE_ROWS, rows.size() - page * PAGE_ROWS)];
            runOfRow[page] = runs;
            for (int done = 0; done < runs.length; done += READ_ROWS) {
                int row = page * PAGE_ROWS + done;
                int count = Math.min(READ_ROWS, runs.length - done);
                Float64Reader.read(ops, rows, row, row + count, block);
                if (isWeighted) {
                    readWeights(row, count, weights, block);
                }
                toLatticeCoordinates(block, count * d, shifts, strides, offsets);
                addRows(block, offsets, weights, count, sums, runs, done);
            }
        }
        return sums;
    }

    /** Returns a block in which every row has the same number for each axis. */
    private double[] forEveryRow(IntToDoubleFunction ofAxis) {
        int d = corner.length;
        double[] block = new double[READ_ROWS * d];
        for (int i = 0; i < block.length; i++) {
            block[i] = i < d ? ofAxis.applyAsDouble(i) : block[i - d];
        }
        return block;
    }

    /** A row of weight zero may lie outside the box, and is moved to its corner. */
    private void readWeights(int firstRow, int count, double[] weights, double[] block) {
        for (int i = 0; i < count; i++) {
            weights[i] = rows.weight(firstRow + i) * (1 / unit);
            if (weights[i] == 0) {
                System.arraycopy(corner, 0, block, i * corner.length, corner.length);
            }
        }
    }

    /**
     * Converts numbers in place, and writes what each adds to the number of its row's cube. The shifts and strides repeat for
     * every row, so that all arrays share one index and the JIT vectorises the loop.
     */
    private void toLatticeCoordinates(double[] block, int length, double[] shifts, double[] strides, double[] offsets) {
        double scale = 1 / box.side();
        for (int i = 0; i < length; i++) {
            // A centroid that rounding has put just before the first cube still belongs to it.
            double x = Math.abs(block[i] * scale - shifts[i]);
            block[i] = x;
            offsets[i] = Math.floor(x) * strides[i];
        }
    }

    /** Tests of the dimension cost far less than inner loops of two or three turns. */
    private void addRows(
            double[] block, double[] offsets, double[] weights, int count, double[] sums, char[] runs, int done) {
        int d = corner.length;
        for (int i = 0, at = 0; i < count; i++, at += d) {
            double number = LOW_BITS + offsets[at];
            if (d > 1) {
                number += offsets[at + 1];
            }
            if (d > 2) {
                number += offsets[at + 2];
            }
            if (d > 3) {
                number += offsets[at + 3];
            }
            int cube = (int) Double.doubleToRawLongBits(number);
            runs[done + i] = (char) (cube >> runBits);
            int start = cube * (d + 1);
            double weight = weights[i];
            sums[start] += weight;
            sums[start + 1] += weight * block[at];
            if (d > 1) {
                sums[start + 2] += weight * block[at + 1];
            }
            if (d > 2) {
                sums[start + 3] += weight * block[at + 2];
            }
            if (d > 3) {
                sums[start + 4] += weight * block[at + 3];
            }
        }
    }

    private PointSet centroidsOf(double[][] sums) {
        double[] total = sums[0];
        for (int task = 1; task < sums.length; task++) {
            double[] part = sums[task];
            for (int i = 0; i < total.length; i++) {
                total[i] += part[i];
            }
        }
        int d = corner.length;
        double[] weights = new double[Math.min(rows.size(), box.cubes())];
        int count = 0;
        for (int at = 0; at < total.length; at += d + 1) {
            if (total[at] > 0) {
                double weight = total[at];
                weights[count] = weight * unit;
                for (int k = 0; k < d; k++) {
                    total[count * d + k] = (box.firstCube()[k] + total[at + 1 + k] / weight) * box.side();
                }
                count++;
            }
        }
        return PointSet.of(Arrays.copyOf(total, count * d), d).withWeights(Arrays.copyOf(weights, count));
    }
}
