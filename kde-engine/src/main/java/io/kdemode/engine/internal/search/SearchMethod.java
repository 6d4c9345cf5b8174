package io.kdemode.engine.internal.search;

import io.kdemode.api.InputException;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.internal.plugin.ProviderRegistry;
import io.kdemode.engine.internal.plugin.ProviderSpec;
import io.kdemode.engine.internal.run.FinderOptions;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a search, with defaults in place of whatever the user left open.
 *
 * @param kernel the kernel that is solved for: the user's own, or a surrogate with a gradient for the box kernel
 * @param sketch null if the solver works on the rows themselves
 * @param dimension the dimension that the solver works in
 */
record SearchMethod(
        Kernel kernel, boolean hasSurrogate, @Nullable Sketch sketch, int dimension, Solver solver, Recovery recovery) {
    static final String DEFAULT_SOLVER = "mean-shift";

    /** The default w. It keeps tight groups together and most hills in order, and a pass costs little more than the kernel does. */
    private static final int WIDTH = 64;

    static SearchMethod choose(DensityModel model, FinderOptions options) {
        Kernel kernel = model.kernel();
        int d = model.dimension();
        ProviderRegistry plugins = options.plugins();
        Solver solver = options.solver();
        Recovery recovery = options.recovery();
        if (solver != null && !solver.supports(kernel)) {
            throw unsupported("solver " + solver.name(), kernel, "--solver");
        }
        if (recovery != null && !recovery.supports(kernel)) {
            throw unsupported("recovery strategy " + recovery.name(), kernel, "--recovery");
        }
        boolean surrogate = kernel.isBox() && solver == null;
        Kernel searched = surrogate ? plugins.kernel("epanechnikov") : kernel;
        Sketch sketch = sketch(model, options);
        int width = options.sketchDimension() > 0 ? options.sketchDimension() : Math.min(d, WIDTH);
        return new SearchMethod(
                searched,
                surrogate,
                sketch,
                sketch == null ? d : width,
                solver != null ? solver : plugins.solver(DEFAULT_SOLVER),
                recovery != null ? recovery : plugins.recovery(searched.isConvex() ? "mean-shift" : "kirszbraun"));
    }

    private static @Nullable Sketch sketch(DensityModel model, FinderOptions options) {
        if (options.noSketch() || options.sketch() != null) {
            return options.noSketch() ? null : options.sketch();
        }
        // A sketch would blur the balls in which a solver for the box counts rows. It would also let points leave a
        // surface, and the empty centre of a sphere would then draw them from every hill.
        boolean worthwhile = options.sketchDimension() > 0
                ? options.sketchDimension() < model.dimension()
                : model.dimension() > 2 * WIDTH
                        && model.surface().isFlat()
                        && !(model.kernel().isBox() && options.solver() != null);
        return worthwhile ? options.plugins().sketch("rademacher") : null;
    }

    private static InputException unsupported(String what, Kernel kernel, String option) {
        String trait = kernel.isBox()
                ? ", which is not convex and has no slope"
                : kernel.isConvex() ? "" : ", which is not convex";
        return new InputException("the " + what + " does not support the kernel " + ProviderSpec.of(kernel)
                + trait + "; leave " + option
                + " out to get one that does");
    }
}
