package io.kdemode.core.simd;

/**
 * Calls the hot loops on tiny inputs until C2 compiles them, in the order in which a default search uses them. Without
 * this, the search would wait for the compiler at each new loop.
 */
final class JitWarmUp {
    /** Calls are short, so that HotSpot compiles the whole method instead of using on-stack replacement. */
    private static final int ITERATIONS = 22;

    private static final int CALLS = 900;

    /** A row length of several vectors plus a remainder, so that the JIT sees every branch taken. */
    private static final int FLOAT_ROW = ITERATIONS * TileOps.PANEL / 2 + 1;

    private static final int DOUBLE_ROW = ITERATIONS * TileOps.DOUBLE_PANEL / 2 + 1;

    private final TileOps ops;
    private final float[] tile = new float[TileOps.padded(ITERATIONS) * FLOAT_ROW];
    private final float[] panel = new float[TileOps.padded(ITERATIONS) * TileOps.PANEL];
    private final float[] terms = new float[panel.length];
    private final float[] line = new float[FLOAT_ROW];
    private final int[] starts = new int[ITERATIONS];
    private final double[] doubleTile = new double[panel.length];
    private final double[] doubleTerms = new double[panel.length];
    private final double[] doubleLine = new double[DOUBLE_ROW];

    JitWarmUp(TileOps ops) {
        this.ops = ops;
    }

    void run() {
        float[] fiveVectors = new float[5 * TileOps.PANEL / 2 + 1];
        RunningMoments moments = RunningMoments.empty(TileOps.DOUBLE_PANEL, ITERATIONS);
        for (int loop = 0; loop < 15; loop++) {
            for (int call = 0; call < CALLS; call++) {
                switch (loop) {
                    case 0 -> ops.addToMoments(doubleTile, ITERATIONS, moments);
                    case 1 -> ops.distances(doubleTile, 4, ITERATIONS, doubleTile, TileOps.DOUBLE_PANEL, doubleTerms);
                    case 2 -> ops.dots(tile, 0, 6, ITERATIONS, panel, TileOps.PANEL, terms);
                    case 3 -> ops.widen(tile, 0, DOUBLE_ROW, doubleTerms);
                    case 4 -> ops.distancesTo(tile, starts, 1, new float[][] {line}, 1, new float[][] {terms});
                    case 5 -> ops.dotsToDistances(terms, ITERATIONS, line, line, 1);
                    case 6 -> ops.weigh(terms, ITERATIONS, line, panel);
                    case 7 -> ops.addRows(tile, 0, ITERATIONS, 6, terms, TileOps.PANEL, panel);
                    case 8 -> ops.exp(panel, FLOAT_ROW, -1, terms);
                    case 9 -> ops.centre(tile, 0, 1, line, 1, tile, terms);
                    case 10 -> ops.addRows(tile, starts, ITERATIONS, line, line, fiveVectors);
                    case 11 -> ops.project(doubleTile, 0, doubleLine, doubleLine, doubleTerms);
                    case 12 -> ops.distancesTo(doubleTile, 1, doubleLine, doubleTerms);
                    case 13 -> ops.expNegated(doubleTile, DOUBLE_ROW, doubleTerms);
                    default -> ops.distances(tile, 4, ITERATIONS, panel, TileOps.PANEL, 1, terms);
                }
            }
        }
    }
}
