package io.kdemode.cli.options;

import io.kdemode.api.InputException;
import io.kdemode.cli.options.OutputOptions.Destination;
import io.kdemode.cli.shell.CommandFailure;
import io.kdemode.cli.shell.OutputFile;
import io.kdemode.cli.shell.StandardStreams;
import io.kdemode.report.internal.plot.PlotCanvas;
import io.kdemode.report.internal.plot.PngRenderer;
import io.kdemode.report.internal.plot.SvgRenderer;
import java.nio.file.Path;
import java.util.Locale;

/** The file that {@code --plot} names, and whether it is SVG or PNG. */
public record PlotFile(OutputFile file, boolean svg) {
    /** Throws an {@link InputException} if the ending is wrong or the file cannot be written. Call it before long work. */
    public static PlotFile check(Path path, Destination destination) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new InputException("cannot plot to " + path + ": the name must end in .png or .svg");
        }
        return new PlotFile(destination.alsoWrite(path), name.endsWith(".svg"));
    }

    /** Saves a plot, whole or not at all. */
    public void write(PlotCanvas plot, StandardStreams streams) {
        System.setProperty("java.awt.headless", "true");
        try {
            if (svg) {
                file.writeText(out -> SvgRenderer.write(plot, out));
            } else {
                file.write(out -> PngRenderer.write(plot, out, streams::warn));
            }
        } catch (LinkageError e) {
            throw new CommandFailure("cannot draw: this Java runtime lacks its imaging libraries (java.desktop)", e);
        }
    }
}
