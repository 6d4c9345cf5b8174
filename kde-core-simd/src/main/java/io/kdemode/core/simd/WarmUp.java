package io.kdemode.core.simd;

/**
 * Calls the loops of a default search on tiny inputs, often enough for C2 to take them up, and in the order in which a
 * search needs them. The compiler then works ahead of the search, where it would otherwise stall it at each new loop.
 */
final class WarmUp {
    /** With this many turns of its loop in each call, a method reaches HotSpot's thresholds before its loop alone does. */
    private static final int TURNS = 22;

    private static final int CALLS = 900;

    /** Some vectors and a remainder, so that no branch is compiled as never taken. */
    private static final int LONG = TURNS * Ops.PANEL / 2 + 1;

    private static final int WIDE = TURNS * Ops.WIDE_PANEL / 2 + 1;

    private final Ops ops;
    private final float[] tile = new float[Ops.padded(TURNS) * LONG];
    private final float[] panel = new float[Ops.padded(TURNS) * Ops.PANEL];
    private final float[] terms = new float[panel.length];
    private final float[] line = new float[LONG];
    private final double[] wideTile = new double[panel.length];
    private final double[] wideTerms = new double[panel.length];
    private final double[] wideLine = new double[WIDE];

    WarmUp(Ops ops) {
        this.ops = ops;
    }

    void run() {
        float[] fiveVectors = new float[5 * Ops.PANEL / 2 + 1];
        for (int loop = 0; loop < 13; loop++) {
            for (int call = 0; call < CALLS; call++) {
                switch (loop) {
                    case 0 -> ops.distances(wideTile, 4, TURNS, wideTile, Ops.WIDE_PANEL, wideTerms);
                    case 1 -> ops.centre(tile, 1, LONG, line, 1, terms);
                    case 2 -> ops.dots(tile, 6, TURNS, panel, Ops.PANEL, terms);
                    case 3 -> ops.height(wideTile, 0, wideLine, wideLine, wideTerms);
                    case 4 -> ops.expand(terms, TURNS, line, line, 1);
                    case 5 -> ops.exp(panel, LONG, -1, terms);
                    case 6 -> ops.weigh(terms, TURNS, line, panel);
                    case 7 -> ops.addRows(tile, TURNS, 6, terms, Ops.PANEL, panel);
                    case 8 -> ops.distancesTo(tile, 1, line, 1, terms);
                    case 9 -> ops.addRows(tile, TURNS, line, fiveVectors);
                    case 10 -> ops.distancesTo(wideTile, 1, wideLine, wideTerms);
                    case 11 -> ops.decay(wideTile, WIDE, wideTerms);
                    default -> ops.distances(tile, 4, TURNS, panel, Ops.PANEL, 1, terms);
                }
            }
        }
    }
}
