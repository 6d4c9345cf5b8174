import org.jspecify.annotations.NullMarked;

/** The k-clique reduction and the solvers for the box kernel. */
@NullMarked
@SuppressWarnings("module") // The command line is built after this module.
module io.kdemode.hardness {
    requires com.google.common;
    requires io.kdemode.api;
    requires io.kdemode.solvers;
    requires org.eclipse.collections.api;
    requires org.eclipse.collections.impl;

    exports io.kdemode.hardness.clique to
            io.kdemode.cli;
    exports io.kdemode.hardness.graph to
            io.kdemode.cli;

    provides io.kdemode.api.spi.Solver with
            io.kdemode.hardness.box.BoxClimbSolver,
            io.kdemode.hardness.box.BoxExactSolver;
}
