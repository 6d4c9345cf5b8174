import org.jspecify.annotations.NullMarked;

/** Mean-shift, the covering grid, branch and bound, and upper bounds. */
@NullMarked
@SuppressWarnings("module") // Its users are built after this module.
module io.kdemode.solvers {
    requires io.kdemode.api;
    requires org.eclipse.collections.api;
    requires org.eclipse.collections.impl;

    exports io.kdemode.solvers.climb to
            io.kdemode.engine,
            io.kdemode.hardness;
    exports io.kdemode.solvers.grid to
            io.kdemode.engine;
    exports io.kdemode.solvers.proof to
            io.kdemode.engine;
    exports io.kdemode.solvers.support to
            io.kdemode.engine,
            io.kdemode.hardness;

    provides io.kdemode.api.spi.Solver with
            io.kdemode.solvers.branch.BranchAndBoundSolver,
            io.kdemode.solvers.climb.MeanShiftSolver,
            io.kdemode.solvers.grid.GridSolver;
}
