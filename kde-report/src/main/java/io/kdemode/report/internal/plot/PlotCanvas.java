package io.kdemode.report.internal.plot;

import io.kdemode.report.internal.format.TerminalText;
import java.util.ArrayList;
import java.util.List;

/**
 * A list of shapes to draw on white, in pixels from the top left. It is laid out without font metrics, so that an SVG needs no fonts
 * to write and keeps its text as text. Colours are 0xAARRGGBB.
 */
public record PlotCanvas(int width, int height, List<DrawnShape> shapes) {
    static final int NONE = 0;
    static final int WHITE = 0xFFFFFFFF;
    static final int INK = 0xFF1F2430;
    static final int MUTED = 0xFF667085;
    static final int FAINT = 0xFFE4E7EC;
    static final int BLUE = 0xFF0072B2;
    static final int ORANGE = 0xFFD55E00;

    /** The mean width of a character in ems, enough for a wide font such as DejaVu Sans. */
    private static final double ADVANCE = 0.58;

    PlotCanvas(int width, int height) {
        this(width, height, new ArrayList<>());
    }

    /** Writes the two lines above a plot. */
    void heading(double x, String title, String subtitle) {
        text(x, 32, fit(title, width - x - 16, 17), 17, INK, Anchor.START);
        text(x, 53, fit(subtitle, width - x - 16, 12), 12, MUTED, Anchor.START);
    }

    void line(double x0, double y0, double x1, double y1, int colour, double thickness) {
        curve(new double[] {x0, y0, x1, y1}, colour, thickness, false);
    }

    /** Joins points given as x₀, y₀, x₁, y₁, …. */
    void curve(double[] xy, int colour, double thickness, boolean dashed) {
        shapes.add(new DrawnShape.Lines(List.of(xy), NONE, colour, thickness, dashed));
    }

    /** Fills polygons by the even-odd rule, so that one inside another is a hole. */
    void area(List<double[]> polygons, int fill, int outline, double thickness) {
        shapes.add(new DrawnShape.Lines(polygons, fill, outline, thickness, false));
    }

    void box(double x, double y, double w, double h, int fill, int outline, double thickness) {
        area(List.of(new double[] {x, y, x + w, y, x + w, y + h, x, y + h, x, y}), fill, outline, thickness);
    }

    void dot(double x, double y, double radius, int colour) {
        shapes.add(new DrawnShape.Dot(x, y, radius, colour));
    }

    /** Writes one line of text whose baseline is at y. */
    void text(double x, double y, String text, double size, int colour, Anchor anchor) {
        shapes.add(new DrawnShape.Label(x, y, TerminalText.printable(text), size, colour, anchor, false));
    }

    /** Writes one line that reads upwards, centred on y. */
    void uprightText(double x, double y, String text, double size, int colour) {
        shapes.add(new DrawnShape.Label(x, y, TerminalText.printable(text), size, colour, Anchor.MIDDLE, true));
    }

    /** Draws pixels, given row by row, as squares without smoothing. */
    void picture(double x, double y, double w, double h, int columns, int[] pixels) {
        shapes.add(new DrawnShape.Picture(x, y, w, h, columns, pixels));
    }

    static double textWidth(String text, double size) {
        return TerminalText.width(TerminalText.printable(text)) * size * ADVANCE;
    }

    /** Shortens text to fit some pixels. */
    static String fit(String text, double pixels, double size) {
        return TerminalText.shorten(TerminalText.printable(text), Math.max(3, (int) (pixels / (size * ADVANCE))));
    }

    static int translucent(int colour, double opacity) {
        return ((int) Math.round(255 * opacity) << 24) | (colour & 0xFFFFFF);
    }

    /** Which part of a text is placed at its x coordinate. */
    public enum Anchor {
        START,
        MIDDLE,
        END
    }
}
