package io.kdemode.core.simd;

/**
 * The float64 loops of sums over pairs. Tiles, panels and results are those of {@link TileOps}, with {@link
 * TileOps#DOUBLE_PANEL} lanes, and here too the vector and the scalar implementation give the same bits.
 */
public interface PairOps {
    /** The rows of {@link #addDots} come in groups of so many, each stored column by column. */
    int GROUP = 12;

    /** Returns where a row of some length starts in a tile for {@link #addDots}. Its columns lie {@link #GROUP} apart. */
    static int startOf(int row, int length) {
        return row / GROUP * GROUP * length + row % GROUP;
    }

    /** Returns the implementation that goes with one of {@link TileOps}: vector or scalar. */
    static PairOps matching(TileOps ops) {
        return ops instanceof ScalarTileOps ? ScalarPairOps.INSTANCE : VectorPairOps.INSTANCE;
    }

    /** Adds the dot product of every row with every point. Rows have {@code length} columns, placed as {@link #startOf} says. */
    void addDots(double[] tile, int count, int length, double[] panel, double[] dots);

    /** Writes max(0, rowNorm + pointNorm − 2 · dot), or NaN if that overflows. The arrays may be the same. */
    void dotsToSquares(double[] dots, int count, double[] rowNorms, double[] pointNorms, double[] out);

    /**
     * Lists the rows in which some square is NaN, or below rowLimit + pointLimit, or nearer to {@code rim} than {@code
     * band}. Returns how many there are.
     */
    int selectRows(
            double[] squares, int count, double[] rowLimits, double[] pointLimits, double rim, double band, int[] rows);

    /** Adds each term, times the weight of its row, to the sum of its point. */
    void addToPoints(double[] terms, int count, double[] rowWeights, double[] pointSums);

    /** Adds each term, times the weight of its point, to the sums of its row. A row has half a panel of partial sums. */
    void addToRows(double[] terms, int count, double[] pointWeights, double[] rowSums);
}
