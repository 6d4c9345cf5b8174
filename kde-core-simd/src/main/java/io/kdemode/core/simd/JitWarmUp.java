package io.kdemode.core.simd;

/**
 * Calls the hot loops on tiny inputs until C2 compiles them, in the order in which a default search uses them. Without
 * this, the search would wait for the compiler at each new loop. It leaves out the loops that long float32 rows do without,
 * since compiling one in vain delays the others.
 */
final class JitWarmUp {
    /** Calls are short, so that HotSpot compiles the whole method instead of using on-stack replacement. */
    private static final int ITERATIONS = 22;

    private static final int CALLS = 600;

    /** A row length of several vectors plus a remainder, so that the JIT sees every branch taken. */
    private static final int FLOAT_ROW = ITERATIONS * TileOps.PANEL / 2 + 1;

    private static final int DOUBLE_ROW = ITERATIONS * TileOps.DOUBLE_PANEL / 2 + 1;

    private final TileOps ops;
    private final float[] tile = new float[TileOps.padded(ITERATIONS) * FLOAT_ROW];
    private final float[] panel = new float[TileOps.padded(ITERATIONS) * TileOps.PANEL];
    private final float[] terms = new float[panel.length];
    private final float[] line = new float[FLOAT_ROW];
    private final int[] starts = new int[ITERATIONS];
    private final double[] doubleTile = new double[VectorWideningLoops.ROWS * FLOAT_ROW];
    private final double[] doubleTerms = new double[panel.length];
    private final double[] doubleLine = new double[DOUBLE_ROW];

    JitWarmUp(TileOps ops) {
        this.ops = ops;
    }

    void run() {
        float[] fiveVectors = new float[5 * TileOps.PANEL / 2 + 1];
        RunningMoments moments = RunningMoments.empty(FLOAT_ROW, VectorWideningLoops.ROWS);
        for (int loop = 0; loop < 11; loop++) {
            for (int call = 0; call < CALLS; call++) {
                switch (loop) {
                    case 0 -> ops.addToMoments(tile, 0, VectorWideningLoops.ROWS, doubleTile, moments);
                    case 1 -> ops.dots(tile, 0, 6, ITERATIONS, panel, TileOps.PANEL, terms);
                    case 2 -> ops.distancesTo(tile, starts, 1, new float[][] {line}, 1, new float[][] {terms});
                    case 3 -> ops.dotsToDistances(terms, ITERATIONS, line, line, 1);
                    case 4 -> ops.flushTiny(terms, FLOAT_ROW, 1);
                    case 5 -> ops.weigh(terms, ITERATIONS, line, panel);
                    case 6 -> ops.addRows(tile, 0, ITERATIONS, 6, terms, TileOps.PANEL, panel);
                    case 7 -> ops.exp(panel, FLOAT_ROW, -1, terms);
                    case 8 -> ops.addRows(tile, starts, ITERATIONS, line, line, fiveVectors);
                    case 9 -> ops.distancesTo(tile, 0, VectorWideningLoops.ROWS, doubleLine, doubleTile, doubleTerms);
                    default -> ops.expNegated(doubleLine, DOUBLE_ROW - 1, doubleTerms);
                }
            }
        }
    }
}
