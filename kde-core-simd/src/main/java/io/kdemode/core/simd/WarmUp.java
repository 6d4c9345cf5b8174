package io.kdemode.core.simd;

/** Calls the loops of a default search on tiny inputs, often enough for C2 to take them up. */
final class WarmUp {
    private static final int ROWS = 12;
    private static final int D = Ops.PANEL + 2;
    private static final int CALLS = 800;

    private WarmUp() {}

    static void run(Ops ops) {
        float[] tile = new float[(ROWS + 1) * D];
        float[] panel = new float[Ops.padded(D) * Ops.PANEL];
        float[] terms = new float[ROWS * Ops.PANEL];
        float[] line = new float[D];
        for (int i = 0; i < CALLS; i++) {
            ops.centre(tile, ROWS, D, line, 1, line);
            ops.dots(tile, ROWS, D, panel, Ops.PANEL, terms);
        }
    }
}
