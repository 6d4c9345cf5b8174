package io.kdemode.core.cells;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.CellTree;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.TaskRunner;
import io.kdemode.core.simd.Float64Reader;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import java.util.Arrays;
import java.util.Optional;

/** Finds the centroids of a lattice's cubes in one pass and without a tree, if an array can hold every cube. */
final class DenseLattice {
    private static final int MOST_CUBES = 1 << 20;
    private static final int CUBES_PER_ROW = 4;
    private static final int READ_ROWS = 512;

    /** Up to this lattice coordinate, rounding moves a point by a small part of a cube. */
    private static final double FARTHEST_CUBE = 0x1p40;

    /** Each task has an array of its own, which this many rows for each cube repay. */
    private static final int TASK_ROWS_PER_CUBE = 8;

    private static final int MOST_TASKS = 8;

    private final PointSet rows;
    private final boolean isWeighted;
    private final double side;
    private final double[] corner;
    private final double[] firstCube;
    private final int[] lengths;
    private final int cubes;

    private DenseLattice(
            PointSet rows,
            boolean isWeighted,
            double side,
            double[] corner,
            double[] firstCube,
            int[] lengths,
            int cubes) {
        this.rows = rows;
        this.isWeighted = isWeighted;
        this.side = side;
        this.corner = corner;
        this.firstCube = firstCube;
        this.lengths = lengths;
        this.cubes = cubes;
    }

    /** Returns the weighted centroids, unless the box that {@code columns} gives has too many cubes. */
    static Optional<PointSet> centroids(
            PointSet rows, boolean isWeighted, ColumnStatistics columns, double side, TaskRunner runner) {
        double[] firstCube = new double[rows.dimension()];
        int[] lengths = new int[firstCube.length];
        double cubes = 1;
        for (int k = 0; k < lengths.length; k++) {
            firstCube[k] = CellTree.cubeOf(columns.min()[k], 1 / side);
            // One cube to spare, for a centroid that rounding has put beyond the last row.
            lengths[k] = (int) (columns.max()[k] * (1 / side) - firstCube[k] + 2);
            cubes *= lengths[k];
        }
        boolean isFar = Arrays.stream(firstCube).anyMatch(cube -> Math.abs(cube) > FARTHEST_CUBE);
        return isFar || cubes > Math.min(MOST_CUBES, (double) CUBES_PER_ROW * rows.size())
                ? Optional.empty()
                : Optional.of(new DenseLattice(rows, isWeighted, side, columns.min(), firstCube, lengths, (int) cubes)
                        .run(runner));
    }

    private PointSet run(TaskRunner runner) {
        long n = rows.size();
        int tasks = Integer.highestOneBit((int) Math.min(MOST_TASKS, n / TASK_ROWS_PER_CUBE / cubes + 1));
        double[][] sums = new double[tasks][];
        runner.run(tasks, task -> sums[task] = sum((int) (n * task / tasks), (int) (n * (task + 1) / tasks)));
        double[] total = sums[0];
        for (int task = 1; task < tasks; task++) {
            double[] part = sums[task];
            for (int i = 0; i < total.length; i++) {
                total[i] += part[i];
            }
        }
        int d = lengths.length;
        double[] weights = new double[(int) Math.min(n, cubes)];
        int count = 0;
        for (int at = 0; at < total.length; at += d + 1) {
            if (total[at] > 0) {
                weights[count] = total[at];
                for (int k = 0; k < d; k++) {
                    total[count * d + k] = (firstCube[k] + total[at + 1 + k] / weights[count]) * side;
                }
                count++;
            }
        }
        return PointSet.of(Arrays.copyOf(total, count * d), d).withWeights(Arrays.copyOf(weights, count));
    }

    /**
     * Returns for each cube its weight, and then the weighted sums of its rows' lattice coordinates. Most of the time goes to
     * cache misses. So each stage is a short loop over many rows, in which the processor can overlap those.
     */
    private double[] sum(int from, int to) {
        int d = lengths.length;
        TileOps ops = TileOpsProvider.ops((long) (to - from) * d);
        double[] sums = new double[cubes * (d + 1)];
        double[] block = new double[READ_ROWS * d];
        double[][] coordinates = new double[d][READ_ROWS];
        double[] cubeNumbers = new double[READ_ROWS];
        int[] starts = new int[READ_ROWS];
        double[] weights = new double[READ_ROWS];
        Arrays.fill(weights, 1);
        for (int row = from; row < to; row += READ_ROWS) {
            int count = Math.min(READ_ROWS, to - row);
            Float64Reader.read(ops, rows, row, row + count, block);
            if (isWeighted) {
                readWeights(row, count, weights, block);
            }
            Arrays.fill(cubeNumbers, 0);
            for (int k = 0; k < d; k++) {
                copyColumn(block, k, count, coordinates[k]);
                addAxis(k, coordinates[k], weights, count, cubeNumbers);
            }
            for (int i = 0; i < count; i++) {
                starts[i] = (d + 1) * (int) cubeNumbers[i];
            }
            for (int k = 0; k <= d; k++) {
                scatter(k == 0 ? weights : coordinates[k - 1], starts, k, count, sums);
            }
        }
        return sums;
    }

    /** A row of weight zero may lie outside the box, and is moved to its corner. */
    private void readWeights(int firstRow, int count, double[] weights, double[] block) {
        for (int i = 0; i < count; i++) {
            weights[i] = rows.weight(firstRow + i);
            if (weights[i] == 0) {
                System.arraycopy(corner, 0, block, i * corner.length, corner.length);
            }
        }
    }

    private void copyColumn(double[] block, int axis, int count, double[] column) {
        int d = lengths.length;
        for (int i = 0, at = axis; i < count; i++, at += d) {
            column[i] = block[at];
        }
    }

    /** Takes one more axis into the rows' cube numbers, and replaces their coordinates by weighted lattice coordinates. */
    private void addAxis(int axis, double[] coordinates, double[] weights, int count, double[] cubeNumbers) {
        double scale = 1 / side;
        double first = firstCube[axis];
        double length = lengths[axis];
        for (int i = 0; i < count; i++) {
            // A centroid that rounding has put just before the first cube still belongs to it.
            double x = Math.abs(coordinates[i] * scale - first);
            cubeNumbers[i] = cubeNumbers[i] * length + Math.floor(x);
            coordinates[i] = x * weights[i];
        }
    }

    private static void scatter(double[] terms, int[] starts, int offset, int count, double[] sums) {
        for (int i = 0; i < count; i++) {
            sums[starts[i] + offset] += terms[i];
        }
    }
}
