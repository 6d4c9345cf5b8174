import org.jspecify.annotations.NullMarked;

/** Writes results as text, JSON and CSV, and plots them as SVG and PNG. */
@NullMarked
@SuppressWarnings("module") // The command line is built after this module.
module io.kdemode.report {
    requires transitive io.kdemode.engine;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires java.desktop;

    exports io.kdemode.report;
    exports io.kdemode.report.internal.format to
            io.kdemode.cli;
    exports io.kdemode.report.internal.plot to
            io.kdemode.cli;
    exports io.kdemode.report.internal.result to
            io.kdemode.cli;
}
