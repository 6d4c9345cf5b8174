package io.kdemode.core.cells;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.CellTree;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.KernelTraits;
import io.kdemode.api.internal.SpatialIndex;
import io.kdemode.api.internal.TaskRunner;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The index of a density's rows, on a lattice that suits its kernel and bandwidth. */
final class LazyIndex implements SpatialIndex {
    /** The side of a cube, in half-height radii of the kernel. */
    private static final double SIDE = 0.6;

    private final PointSet rows;
    private final ColumnStatistics columns;
    private final boolean isWeighted;
    private final double side;
    private final TaskRunner runner;
    private @Nullable CellTree tree;
    private @Nullable PointSet centroids;
    private @Nullable DenseLattice lattice;

    LazyIndex(DensityModel density, TaskRunner runner) {
        this.runner = runner;
        rows = density.points().orElseThrow();
        columns = density.columns();
        isWeighted = columns.rows() < rows.size() || columns.minWeight() != 1 || columns.maxWeight() != 1;
        double radius = density.bandwidth() * KernelTraits.halfHeightRadius(density.kernel());
        // Coordinates are at most 1e150, so these limits keep their lattice coordinates finite.
        side = Math.max(1e-150, Math.min(1e150, SIDE * radius));
    }

    @Override
    public double side() {
        return side;
    }

    boolean isWeighted() {
        return isWeighted;
    }

    @Override
    public synchronized CellTree tree() {
        if (tree == null) {
            tree = treeOf(rows, columns.min(), columns.max(), side);
        }
        return tree;
    }

    /** Builds a tree for some of the rows, which lie in a box. */
    CellTree treeOf(PointSet some, double[] low, double[] high, double cubeSide) {
        return new CellTree(some, low, high, isWeighted, cubeSide, runner);
    }

    /** Returns the rows' dense lattice, unless it would have too many cubes. Finding that out takes no pass. */
    synchronized Optional<DenseLattice> lattice() {
        if (lattice == null) {
            lattice = DenseLattice.of(rows, isWeighted, columns, side, runner).orElse(null);
        }
        return Optional.ofNullable(lattice);
    }

    @Override
    public synchronized PointSet centroids(int width) {
        if (centroids == null) {
            centroids = lattice().map(DenseLattice::centroids).orElseGet(() -> LatticeCentroids.of(tree(), side));
        }
        PointSet cubes = centroids;
        return width == 1
                ? cubes
                : DenseLattice.of(cubes, true, columns, width * side, runner)
                        .map(DenseLattice::centroids)
                        .orElseGet(() -> LatticeCentroids.of(cubes, width * side));
    }
}
