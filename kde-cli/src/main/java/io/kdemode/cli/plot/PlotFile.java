package io.kdemode.cli.plot;

import io.kdemode.api.InputException;
import io.kdemode.cli.shell.Failure;
import io.kdemode.cli.shell.OutputFile;
import io.kdemode.cli.shell.OutputOptions.Destination;
import io.kdemode.cli.shell.Shell;
import java.nio.file.Path;
import java.util.Locale;

/** The file that {@code --plot} names. */
public final class PlotFile {
    private final OutputFile file;
    private final boolean svg;

    private PlotFile(OutputFile file, boolean svg) {
        this.file = file;
        this.svg = svg;
    }

    /**
     * Checks the name and that the file can be written. Call it before any long work.
     *
     * @throws InputException if either is not so
     */
    public static PlotFile check(Path path, Destination destination) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new InputException("cannot plot to " + path + ": the name must end in .png or .svg");
        }
        return new PlotFile(destination.alsoWrite(path), name.endsWith(".svg"));
    }

    /** Saves a figure, whole or not at all. */
    public void write(Figure figure, Shell shell) {
        try {
            if (svg) {
                file.writeText(out -> Svg.write(figure, out));
                return;
            }
            boolean withText = Png.hasFonts();
            file.write(out -> Png.write(figure, withText, out));
            if (!withText) {
                shell.warn("Java finds no fonts on this machine, so the plot has no text. "
                        + "Plot to a .svg file, or install fontconfig and a font.");
            }
        } catch (LinkageError e) {
            throw new Failure("cannot draw: this Java runtime lacks its imaging libraries (java.desktop)", e);
        }
    }
}
