package io.kdemode.core.cells;

import io.kdemode.api.internal.CellTree;
import io.kdemode.api.internal.ColumnStatistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * The cubes of a lattice that cover some rows, numbered so that the last axis runs fastest. <em>Lattice coordinates</em> count
 * sides from the low corner of cube 0.
 *
 * @param firstCube for each axis, the number of sides from the origin to that corner
 * @param lengths the number of cubes along each axis
 */
record LatticeBox(double side, double[] firstCube, int[] lengths) {
    /** Up to this many sides from the origin, rounding moves a point by far less than {@link #ROUNDING}. */
    private static final double FARTHEST_CUBE = 0x1p40;

    /** In sides. */
    private static final double ROUNDING = 0.01;

    /** Returns the box around some rows, unless it would have too many cubes or lie too far from the origin. */
    static Optional<LatticeBox> around(ColumnStatistics columns, double side, int mostCubes) {
        double[] firstCube = new double[columns.min().length];
        int[] lengths = new int[firstCube.length];
        double cubes = 1;
        for (int k = 0; k < lengths.length; k++) {
            firstCube[k] = CellTree.cubeOf(columns.min()[k], 1 / side);
            // One cube to spare, for a centroid that rounding has put beyond the last row.
            lengths[k] = (int) (columns.max()[k] * (1 / side) - firstCube[k] + 2);
            cubes *= lengths[k];
        }
        boolean isFar = Arrays.stream(firstCube).anyMatch(cube -> Math.abs(cube) > FARTHEST_CUBE);
        return isFar || cubes > mostCubes ? Optional.empty() : Optional.of(new LatticeBox(side, firstCube, lengths));
    }

    int dimension() {
        return lengths.length;
    }

    int cubes() {
        return lengths[0] * stride(0);
    }

    /** Returns by how much the numbers of two cubes differ if they are neighbours along an axis. */
    int stride(int axis) {
        return axis == lengths.length - 1 ? 1 : lengths[axis + 1] * stride(axis + 1);
    }

    /** Returns the lattice coordinates of a cube's low corner. */
    int[] position(int cube) {
        int[] position = new int[lengths.length];
        Arrays.setAll(position, k -> cube / stride(k) % lengths[k]);
        return position;
    }

    /** Changes the lattice coordinates of a cube's low corner to those of the next cube. */
    void advance(int[] position) {
        for (int k = lengths.length - 1; k >= 0 && ++position[k] == lengths[k]; k--) {
            position[k] = 0;
        }
    }

    /** Hands over the number of every cube that reaches into a ball. */
    void forEachCubeNear(double[] centre, double radius, IntConsumer action) {
        visit(centre, 0, 0, radius / side + ROUNDING, action);
    }

    /** Visits a slice of a ball, given the cube's number over the earlier axes and the slice's radius in sides. */
    private void visit(double[] centre, int axis, int number, double radius, IntConsumer action) {
        if (axis == lengths.length) {
            action.accept(number);
            return;
        }
        double middle = centre[axis] * (1 / side) - firstCube[axis];
        int last = (int) Math.min(lengths[axis] - 1, Math.floor(middle + radius));
        for (int place = (int) Math.max(0, middle - radius); place <= last; place++) {
            double gap = Math.max(0, Math.max(place - middle, middle - (place + 1)));
            double rest = Math.sqrt(Math.max(0, radius * radius - gap * gap));
            visit(centre, axis + 1, number * lengths[axis] + place, rest, action);
        }
    }
}
