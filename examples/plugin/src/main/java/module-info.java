/** Declares the providers for the module path. META-INF/services declares them for everywhere else. */
module org.example.plugin {
    requires io.kdemode.api;

    provides io.kdemode.api.spi.Kernel with
            org.example.plugin.MaternKernel;
    provides io.kdemode.api.spi.Sketch with
            org.example.plugin.AchlioptasSketch;
    provides io.kdemode.api.spi.Solver with
            org.example.plugin.BestRowSolver;
    provides io.kdemode.api.spi.Recovery with
            org.example.plugin.NearestRowRecovery;
}
