package io.kdemode.engine.internal.paper;

import io.kdemode.api.spi.Kernel;
import java.util.OptionalDouble;

/** Samples a kernel's relative slope, −κ′(t) · t / κ(t), which is −d log κ / d log t. */
public final class RelativeSlope {
    private static final int CELLS = 4096;
    private static final int ZOOM_CELLS = 64;
    private static final int ZOOMS = 3;

    /** A secant that is this many times steeper than every tangent indicates a jump. */
    private static final double JUMP = 10;

    private final Kernel kernel;
    private double steepestTangent;
    private double steepestSecant;
    private double from;
    private double to;

    private RelativeSlope(Kernel kernel, double end) {
        this.kernel = kernel;
        this.from = Math.max(Double.MIN_NORMAL, 0x1p-40 * Math.min(1, end));
        this.to = end;
    }

    /**
     * Returns the greatest relative slope found between 0 and {@code end}, or nothing if κ jumps there. It is exact for a
     * slope that grows with t, as that of every built-in kernel does.
     *
     * @param end a finite t at which κ is still positive
     */
    public static OptionalDouble greatest(Kernel kernel, double end) {
        RelativeSlope search = new RelativeSlope(kernel, end);
        search.zoomIn(CELLS);
        for (int zoom = 0; zoom < ZOOMS; zoom++) {
            search.zoomIn(ZOOM_CELLS);
        }
        double slope = search.steepestTangent;
        return Double.isFinite(slope) && search.steepestSecant <= JUMP * slope
                ? OptionalDouble.of(slope)
                : OptionalDouble.empty();
    }

    /**
     * Splits the range into geometrically spaced cells, and narrows it to the cell where log κ falls most. Secants are
     * used because samples of the derivative could miss a narrow, steep drop.
     */
    private void zoomIn(int cells) {
        double start = Math.log(from);
        double step = (Math.log(to) - start) / cells;
        double end = to;
        double left = from;
        steepestSecant = Double.NEGATIVE_INFINITY;
        for (int i = 1; i <= cells; i++) {
            double right = i == cells ? end : Math.exp(start + i * step);
            double logValue = kernel.logValue(right);
            steepestTangent = Math.max(steepestTangent, Math.exp(kernel.logSlope(right) - logValue + Math.log(right)));
            double secant = (kernel.logValue(left) - logValue) / step;
            if (secant > steepestSecant) {
                steepestSecant = secant;
                from = left;
                to = right;
            }
            left = right;
        }
    }
}
