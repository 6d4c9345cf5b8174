package io.kdemode.engine.internal;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.Plugins;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a search, with defaults in place of whatever the user left open.
 *
 * @param kernel the kernel that is solved for: the user's own, or a smooth stand-in for a box
 * @param sketch null if the solver works on the rows themselves
 * @param dimension the dimension that the solver works in
 */
record Method(
        Kernel kernel, boolean hasStandIn, @Nullable Sketch sketch, int dimension, Solver solver, Recovery recovery) {
    /** Wide enough to keep knots together and hills in order, and a pass still costs little more than its kernel. */
    private static final int WIDTH = 64;

    static Method choose(Kernel kernel, int d, Search.Settings settings) {
        Plugins plugins = settings.plugins();
        Solver solver = settings.solver();
        Recovery recovery = settings.recovery();
        if (solver != null && !solver.supports(kernel)) {
            throw unsupported("solver " + solver.name(), kernel, "--solver");
        }
        if (recovery != null && !recovery.supports(kernel)) {
            throw unsupported("recovery strategy " + recovery.name(), kernel, "--recovery");
        }
        boolean standIn = kernel.isBox() && solver == null;
        Kernel searched = standIn ? plugins.kernel("epanechnikov") : kernel;
        Sketch sketch = sketch(kernel, d, settings);
        int width = settings.dimension() > 0 ? settings.dimension() : Math.min(d, WIDTH);
        return new Method(
                searched,
                standIn,
                sketch,
                sketch == null ? d : width,
                solver != null ? solver : plugins.solver("mean-shift"),
                recovery != null ? recovery : plugins.recovery(searched.isConvex() ? "mean-shift" : "kirszbraun"));
    }

    private static @Nullable Sketch sketch(Kernel kernel, int d, Search.Settings settings) {
        if (settings.noSketch() || settings.sketch() != null) {
            return settings.noSketch() ? null : settings.sketch();
        }
        // A solver that was chosen for a box counts rows in balls, which a sketch would only blur.
        boolean worthwhile = settings.dimension() > 0
                ? settings.dimension() < d
                : d > 2 * WIDTH && !(kernel.isBox() && settings.solver() != null);
        return worthwhile ? settings.plugins().sketch("rademacher") : null;
    }

    private static InputException unsupported(String what, Kernel kernel, String option) {
        String trait = kernel.isBox()
                ? ", which is not convex and has no slope"
                : kernel.isConvex() ? "" : ", which is not convex";
        return new InputException("the " + what + " does not support the kernel " + Plugins.spec(kernel)
                + trait + "; leave " + option
                + " out to get one that does");
    }
}
