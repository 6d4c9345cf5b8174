package io.kdemode.core.simd;

/**
 * The hot loops, behind one interface with a vector and a scalar implementation. The two give the same bits, because
 * each lane does the same operations in the same order, and no sum comes from {@code reduceLanes} or a library
 * function.
 *
 * <p>A <em>tile</em> is {@code count} rows of {@code d} numbers, one after another from an {@code offset} on, or
 * each at one of some {@code starts}. A <em>panel</em> is a transposed
 * batch of points: coordinate k of point b is at {@code k * PANEL + b}. A result for every row and point is laid out as
 * a panel too, at {@code row * PANEL + b}. Only the first {@code used} lanes of a result are meaningful; the others
 * hold arbitrary finite numbers. The loops read and write past the last row, so size tiles and results with
 * {@link #padded}.
 */
public interface TileOps {
    /** Points in a float32 panel: two vectors. */
    int PANEL = 2 * JvmCapabilities.FLOAT_LANES;

    /** Points in a float64 panel: two vectors. */
    int DOUBLE_PANEL = JvmCapabilities.FLOAT_LANES;

    /** Rounds a number of rows or columns up to whole register blocks. */
    static int padded(int count) {
        return (count + 11) / 12 * 12;
    }

    /**
     * Writes (row − centre) · scale to a tile, and its squared length to {@code norms}, for {@code count} rows that start at
     * {@code offset}. The source may be the tile itself.
     */
    void centre(float[] source, int offset, int count, float[] centre, float scale, float[] tile, float[] norms);

    /** Writes the dot product of every row with every point. */
    void dots(float[] tile, int offset, int count, int d, float[] panel, int used, float[] out);

    /** Does what {@link #dots} does, in the order that suits rows outside the cache. The scratch space holds six panel lines. */
    default void dotsFromMemory(
            float[] tile, int offset, int count, int d, float[] panel, int used, float[] scratch, float[] out) {
        dots(tile, offset, count, d, panel, used, out);
    }

    /** Turns dot products into squared distances, times {@code scale}: |rowNorm + pointNorm − 2 · dot| · scale. */
    void dotsToDistances(float[] dots, int count, float[] rowNorms, float[] pointNorms, float scale);

    /** Writes squared distances, times {@code scale}, computed from coordinate differences to avoid cancellation. */
    void distances(float[] tile, int count, int d, float[] panel, int used, float scale, float[] out);

    /** Writes squared distances to a float64 panel. */
    void distances(double[] tile, int count, int d, double[] panel, int used, double[] out);

    /**
     * Writes the squared distance of each row to each of a few points, times {@code scale}. It vectorises over the columns. Each
     * point has an array in {@code out}, which needs half a panel for each row as scratch space.
     */
    void distancesTo(float[] tile, int[] starts, int count, float[][] points, float scale, float[][] out);

    /** Writes the squared distance of each float64 row to one point. */
    void distancesTo(double[] tile, int count, double[] point, double[] out);

    /** Does the same for float32 rows, in float64. The scratch space holds the rows. */
    default void distancesTo(float[] rows, int offset, int count, double[] point, double[] scratch, double[] out) {
        widen(rows, offset, count * point.length, scratch);
        distancesTo(scratch, count, point, out);
    }

    /** Returns (row − origin) · direction. It may overwrite {@code scratch}, which has room for a float64 panel. */
    double project(double[] tile, int offset, double[] origin, double[] direction, double[] scratch);

    /** Returns the minimum over all lanes of the first {@code count} rows of terms. There must be at least one row. */
    float least(float[] terms, int count);

    /**
     * Replaces each x by max(0, x − tiny), which keeps slow denormals out of later products. It may also change the numbers up
     * to {@code count} rounded up to a panel, for which the array must have room.
     */
    void flushTiny(float[] x, int count, float tiny);

    /** Multiplies each row of terms by its weight, and writes the total of each lane. */
    void weigh(float[] terms, int count, float[] rowWeights, float[] totals);

    /** Adds each term, times the weight of its lane, to the same place in {@code sums}. */
    void weighLanes(float[] terms, int count, float[] laneWeights, float[] sums);

    /** Adds Σ terms[row][b] · row to point b of the panel {@code sums}, which has {@code padded(d)} coordinates. */
    void addRows(float[] tile, int offset, int count, int d, float[] terms, int used, float[] sums);

    /** Adds Σ weights[row] · (row − origin) to one vector of sums. It vectorises over the columns. */
    void addRows(float[] tile, int[] starts, int count, float[] weights, float[] origin, float[] sums);

    /** Converts {@code length} numbers, which start at {@code offset}, to float64. */
    void widen(float[] source, int offset, int length, double[] out);

    /** Takes a tile's rows into the running moments of its columns. */
    void addToMoments(double[] tile, int count, RunningMoments moments);

    /** Does the same for float32 rows, in float64. The scratch space holds the rows. */
    default void addToMoments(float[] rows, int offset, int count, double[] scratch, RunningMoments moments) {
        widen(rows, offset, count * moments.mean().length, scratch);
        addToMoments(scratch, count, moments);
    }

    /** Adds weight · (row − origin) to one vector of sums. */
    void addRow(double[] tile, int offset, double[] origin, double weight, double[] sums);

    /**
     * Writes exp(factor · x) for arguments up to 80. Results below 1e-30 become zero, which keeps slow denormals out of
     * later products. The arrays may be the same, and must have room for {@code count} rounded up to a panel.
     */
    void exp(float[] x, int count, float factor, float[] out);

    /** Writes exp(−x) for x ≥ 0, with arrays as for {@link #exp}. Results below 1e-304 become zero. */
    void expNegated(double[] x, int count, double[] out);

    /** Writes log(x) for positive normal x, with arrays as for {@link #exp}. */
    void log(float[] x, int count, float[] out);
}
