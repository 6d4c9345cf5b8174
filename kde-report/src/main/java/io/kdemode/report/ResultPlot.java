package io.kdemode.report;

import io.kdemode.report.internal.plot.PlotCanvas;
import io.kdemode.report.internal.plot.PngRenderer;
import io.kdemode.report.internal.plot.SvgRenderer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;

/**
 * A finished plot, which no longer needs the rows. Each method leaves its target open.
 *
 * @since 0.2.0
 */
public final class ResultPlot {
    private final PlotCanvas canvas;

    ResultPlot(PlotCanvas canvas) {
        this.canvas = canvas;
    }

    /** Writes an SVG document. A writer to a file must encode UTF-8. */
    public void writeSvg(Writer out) throws IOException {
        SvgRenderer.write(canvas, out);
    }

    /** Writes a PNG image. On a machine without fonts it logs a warning and leaves the text out. */
    public void writePng(OutputStream out) throws IOException {
        PngRenderer.write(
                canvas, out, warning -> System.getLogger("io.kdemode").log(System.Logger.Level.WARNING, warning));
    }
}
