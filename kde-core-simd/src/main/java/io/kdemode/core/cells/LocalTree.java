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

/**
 * A tree of only the rows around a few anchors, which is much cheaper to build than that of all the rows.
 *
 * @param rows the index among all the rows of each row of the tree, in ascending order
 * @param radius every row that is left out lies at least this far from every anchor
 */
record LocalTree(CellTree tree, int[] rows, List<double[]> anchors, double radius) {
    private static final int MOST_ANCHORS = 64;

    /** In bandwidths: points this near share an anchor, and each may move as far again. */
    private static final double SLACK = 0.25;

    private static final int READ_ROWS = 512;

    /**
     * Gathers the rows that can change a float64 sum near some points, unless the points or those rows are many. It needs a
     * {@link DenseLattice}. Without one, the search has used the tree of all the rows anyway.
     */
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
        int[][] parts = index.lattice()
                .map(lattice -> lattice.rowsNear(anchors, radius, runner))
                .orElse(new int[0][]);
        int[] starts = new int[parts.length + 1];
        for (int part = 0; part < parts.length; part++) {
            starts[part + 1] = starts[part] + parts[part].length;
        }
        int count = starts[parts.length];
        PointSet all = density.points().orElseThrow();
        if (count == 0 || count > all.size() / 2) {
            return Optional.empty();
        }
        int[] indices = new int[count];
        double[] coordinates = new double[Math.multiplyExact(count, all.dimension())];
        runner.run(parts.length, part -> {
            System.arraycopy(parts[part], 0, indices, starts[part], parts[part].length);
            gather(all, indices, starts[part], starts[part + 1], coordinates);
        });
        PointSet near = PointSet.of(coordinates, all.dimension());
        if (index.isWeighted()) {
            near = near.withWeights(
                    Arrays.stream(indices).mapToDouble(all::weight).toArray());
        }
        // Few points are evaluated, so coarse cells, which are quick to sort into, will do.
        return Optional.of(new LocalTree(
                index.treeOf(near, low, high, Math.max(index.side(), radius / 3)), indices, anchors, radius));
    }

    /** Copies the rows at some of the ascending indices. One read serves all the rows that lie close together. */
    private static void gather(PointSet all, int[] indices, int from, int to, double[] coordinates) {
        int d = all.dimension();
        TileOps ops = TileOpsProvider.ops((long) (to - from) * d);
        double[] block = new double[READ_ROWS * d];
        for (int next = from; next < to; ) {
            int firstRow = indices[next];
            int end = next + 1;
            while (end < to && indices[end] - firstRow < READ_ROWS) {
                end++;
            }
            Float64Reader.read(ops, all, firstRow, indices[end - 1] + 1, block);
            for (int k = 0; k < d; k++) {
                for (int i = next; i < end; i++) {
                    coordinates[i * d + k] = block[(indices[i] - firstRow) * d + k];
                }
            }
            next = end;
        }
    }

    /** Returns a distance from a point within which the tree has every row. */
    double clearance(double[] point) {
        double nearest = anchors.stream()
                .mapToDouble(anchor -> VectorMath.distance(anchor, point))
                .reduce(radius, Math::min);
        return Math.max(0, radius * (1 - 1e-9) - nearest);
    }
}
