package io.kdemode.core.cells;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.CellTree;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.TaskRunner;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.core.simd.Float64Reader;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A tree of only the rows around a few anchors, which is much cheaper to build than that of all the rows.
 *
 * @param rows the index among all the rows of each row of the tree, in ascending order
 * @param radius every row that is left out lies at least this far from every anchor
 */
record LocalTree(CellTree tree, int[] rows, List<double[]> anchors, double radius) {
    private static final int MOST_ANCHORS = Long.SIZE;

    /** In bandwidths: points this near share an anchor, and each may move as far again. */
    private static final double SLACK = 0.25;

    private static final int TASK_ROWS = 1 << 16;
    private static final int READ_ROWS = 1024;

    private record Found(IntArrayList rows, double[] coordinates) {}

    /** Gathers the rows that can change a float64 sum near some points, unless the points or those rows are many. */
    static Optional<LocalTree> around(double[][] points, DensityModel density, LazyIndex index, TaskRunner runner) {
        double slack = SLACK * density.bandwidth();
        List<double[]> anchors = new ArrayList<>();
        for (double[] point : points) {
            if (anchors.stream().noneMatch(anchor -> VectorMath.areWithin(anchor, point, slack))) {
                anchors.add(point.clone());
            }
            if (anchors.size() > MOST_ANCHORS) {
                return Optional.empty();
            }
        }
        // The highest hills are taken to be worth a few rows at least. Each sum checks that for itself.
        double level = 8 * CellSum.EXACT / (double) density.size();
        double radius = Math.sqrt(density.kernel().criticalRadius(level)) * density.bandwidth() + 2 * slack;
        double[] low = density.columns().min();
        double[] high = density.columns().max();
        if (anchors.isEmpty() || !(2 * radius < VectorMath.distance(low, high))) {
            return Optional.empty();
        }
        BoxFilter filter = new BoxFilter(anchors, radius, low, high);
        PointSet all = density.points().orElseThrow();
        Found[] parts = new Found[(all.size() - 1) / TASK_ROWS + 1];
        runner.run(parts.length, task -> parts[task] = scan(all, task * TASK_ROWS, filter));
        IntArrayList rows = new IntArrayList(
                Arrays.stream(parts).mapToInt(part -> part.rows.size()).sum());
        List<PointSet> pieces = new ArrayList<>();
        for (Found part : parts) {
            if (part.rows.notEmpty()) {
                rows.addAll(part.rows);
                pieces.add(PointSet.of(part.coordinates, all.dimension()));
            }
        }
        if (rows.isEmpty() || rows.size() > all.size() / 2) {
            return Optional.empty();
        }
        int[] indices = rows.toArray();
        PointSet near = PointSet.concat(pieces);
        if (index.isWeighted()) {
            near = near.withWeights(
                    Arrays.stream(indices).mapToDouble(all::weight).toArray());
        }
        // Few points are evaluated, so coarse cells, which are quick to sort into, will do.
        return Optional.of(new LocalTree(
                index.treeOf(near, low, high, Math.max(index.side(), radius / 3)), indices, anchors, radius));
    }

    private static Found scan(PointSet all, int from, BoxFilter filter) {
        int d = all.dimension();
        IntArrayList rows = new IntArrayList();
        List<double[]> pieces = new ArrayList<>();
        double[] block = new double[READ_ROWS * d];
        int[] kept = new int[READ_ROWS];
        int to = from + Math.min(TASK_ROWS, all.size() - from);
        TileOps ops = TileOpsProvider.ops((long) (to - from) * d);
        for (int row = from; row < to; row += READ_ROWS) {
            int count = Math.min(READ_ROWS, to - row);
            Float64Reader.read(ops, all, row, row + count, block);
            int size = filter.select(block, count, kept);
            double[] piece = new double[size * d];
            for (int k = 0; k < d; k++) {
                for (int i = 0; i < size; i++) {
                    piece[i * d + k] = block[kept[i] * d + k];
                }
            }
            for (int i = 0; i < size; i++) {
                rows.add(row + kept[i]);
            }
            pieces.add(piece);
        }
        return new Found(rows, joined(pieces));
    }

    private static double[] joined(List<double[]> pieces) {
        double[] all =
                new double[pieces.stream().mapToInt(piece -> piece.length).sum()];
        int at = 0;
        for (double[] piece : pieces) {
            System.arraycopy(piece, 0, all, at, piece.length);
            at += piece.length;
        }
        return all;
    }

    /** Returns a distance from a point within which the tree has every row. */
    double clearance(double[] point) {
        double nearest = anchors.stream()
                .mapToDouble(anchor -> VectorMath.distance(anchor, point))
                .reduce(radius, Math::min);
        return Math.max(0, radius * (1 - 1e-9) - nearest);
    }
}
