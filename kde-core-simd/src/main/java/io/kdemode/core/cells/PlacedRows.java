package io.kdemode.core.cells;

import io.kdemode.api.PointSet;
import io.kdemode.core.simd.Float64Reader;
import io.kdemode.core.simd.TileOps;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** One block of rows after another, each row as the number of its cube, its place within that cube, and its weight. */
final class PlacedRows {
    static final int MOST_ROWS = 128;

    /** Adding this to a whole number leaves it in the low bits of the double, which is faster than a cast. */
    static final double LOW_BITS = 0x1p52;

    final int[] cubes = new int[MOST_ROWS];

    /** Row by row, the distance from the cube's low face along each axis, in sides. It is at least 0 and less than 1. */
    final double[] places;

    final double[] weights = new double[MOST_ROWS];
    int count;

    private final PointSet rows;
    private final LatticeBox box;
    private final TileOps ops;

    /** These repeat for every row, so that all arrays of a loop share one index and the JIT vectorises it. */
    private final double[] firstCubes;

    private final double[] strides;

    /** What each coordinate adds to the number of its row's cube. */
    private final double[] offsets;

    PlacedRows(PointSet rows, LatticeBox box, TileOps ops) {
        this.rows = rows;
        this.box = box;
        this.ops = ops;
        firstCubes = forEveryRow(box.dimension(), k -> box.firstCube()[k]);
        strides = forEveryRow(box.dimension(), box::stride);
        offsets = new double[strides.length];
        places = new double[strides.length];
        Arrays.fill(weights, 1);
    }

    /** Returns a block in which every row has the same number for each axis. */
    static double[] forEveryRow(int dimension, IntToDoubleFunction ofAxis) {
        double[] block = new double[MOST_ROWS * dimension];
        for (int i = 0; i < block.length; i++) {
            block[i] = i < dimension ? ofAxis.applyAsDouble(i) : block[i - dimension];
        }
        return block;
    }

    /**
     * Returns the bits of {@link #LOW_BITS} plus one row of a block of whole numbers. Tests of the dimension cost far less than an
     * inner loop of two or three turns.
     */
    static long bitsOfRowSum(double[] block, int at, int dimension) {
        double sum = LOW_BITS + block[at];
        if (dimension > 1) {
            sum += block[at + 1];
        }
        if (dimension > 2) {
            sum += block[at + 2];
        }
        if (dimension > 3) {
            sum += block[at + 3];
        }
        return Double.doubleToRawLongBits(sum);
    }

    /** Reads rows that all weigh 1. */
    void read(int from, int to) {
        count = to - from;
        Float64Reader.read(ops, rows, from, to, places);
        splitCoordinates(count * box.dimension());
    }

    /** Reads rows with their weights, as multiples of a unit. A row of weight zero may lie outside the box, and is moved into it. */
    void readWeighted(int from, int to, double unit, double[] inside) {
        count = to - from;
        Float64Reader.read(ops, rows, from, to, places);
        for (int i = 0; i < count; i++) {
            weights[i] = rows.weight(from + i) * (1 / unit);
            if (weights[i] == 0) {
                System.arraycopy(inside, 0, places, i * inside.length, inside.length);
            }
        }
        splitCoordinates(count * box.dimension());
    }

    private void splitCoordinates(int length) {
        double scale = 1 / box.side();
        for (int i = 0; i < length; i++) {
            // A centroid that rounding has put just before the first cube still belongs to it.
            double x = Math.abs(places[i] * scale - firstCubes[i]);
            double cube = Math.floor(x);
            places[i] = x - cube;
            offsets[i] = cube * strides[i];
        }
    }

    /**
     * Fills {@link #cubes} for the rows just read. It also writes each number without its last bits to {@code runs}, from {@code
     * done} on.
     */
    void numberCubes(char[] runs, int done, int runBits) {
        int d = box.dimension();
        for (int i = 0, at = 0, n = count; i < n; i++, at += d) {
            int cube = (int) bitsOfRowSum(offsets, at, d);
            cubes[i] = cube;
            runs[done + i] = (char) (cube >> runBits);
        }
    }
}
