package io.kdemode.report.internal.plot;

import static io.kdemode.report.internal.plot.PlotCanvas.BLUE;
import static io.kdemode.report.internal.plot.PlotCanvas.FAINT;
import static io.kdemode.report.internal.plot.PlotCanvas.INK;
import static io.kdemode.report.internal.plot.PlotCanvas.MUTED;
import static io.kdemode.report.internal.plot.PlotCanvas.ORANGE;
import static io.kdemode.report.internal.plot.PlotCanvas.textWidth;

import io.kdemode.report.internal.plot.PlotCanvas.Anchor;
import java.util.Arrays;
import java.util.List;

/** Lays out a heading, two axes and a legend on a canvas, and maps data to pixels. */
final class ChartLayout {
    static final int WIDTH = 680;
    static final int HEIGHT = 440;
    static final double TOP = 72;

    /** Okabe and Ito's colours, which readers with colour blindness can tell apart, and two more. */
    private static final int[] PALETTE = {
        BLUE, ORANGE, 0xFF009E73, 0xFFCC79A7, 0xFFE69F00, 0xFF56B4E9, 0xFF6A3D9A, 0xFF8C564B, 0xFFA6A61C, 0xFF444444
    };

    static final int COLOURS = PALETTE.length;

    private static final double TICK_SIZE = 11;
    private static final double KEY_SIZE = 12;

    private final PlotCanvas canvas;
    private final PlotAxis x;
    private final PlotAxis y;
    private final double left;
    private int keys;

    /** Draws the heading and the grid, and leaves {@code legendWidth} pixels free on the right. */
    ChartLayout(String title, String subtitle, PlotAxis x, PlotAxis y, double legendWidth) {
        this.x = x;
        this.y = y;
        double[] yTicks = y.ticks(8);
        left = 44 + widest(y, yTicks);
        canvas = new PlotCanvas((int) (left + WIDTH + Math.max(32, legendWidth)), (int) (TOP + HEIGHT + 70));
        canvas.heading(left, title, subtitle);
        for (double tick : yTicks) {
            canvas.line(left, y(tick), right(), y(tick), FAINT, 1);
            canvas.text(left - 8, y(tick) + 4, y.label(tick), TICK_SIZE, MUTED, Anchor.END);
        }
        int room = (int) (WIDTH / (widest(x, x.ticks(10)) + 24));
        for (double tick : x.ticks(Math.min(10, room))) {
            canvas.line(x(tick), TOP, x(tick), bottom(), FAINT, 1);
            canvas.text(x(tick), bottom() + 18, x.label(tick), TICK_SIZE, MUTED, Anchor.MIDDLE);
        }
        canvas.text(left + WIDTH / 2.0, bottom() + 42, PlotCanvas.fit(x.name(), WIDTH, 13), 13, INK, Anchor.MIDDLE);
        canvas.uprightText(24, TOP + HEIGHT / 2.0, PlotCanvas.fit(y.name(), HEIGHT, 13), 13, INK);
        canvas.box(left, TOP, WIDTH, HEIGHT, PlotCanvas.NONE, MUTED, 0.75);
    }

    private static double widest(PlotAxis axis, double[] ticks) {
        return Arrays.stream(ticks)
                .map(tick -> textWidth(axis.label(tick), TICK_SIZE))
                .max()
                .orElse(0);
    }

    /** Returns the room that a legend of these names needs. */
    static double legendWidth(List<String> names) {
        return names.stream()
                .mapToDouble(name -> 60 + textWidth(name, KEY_SIZE))
                .reduce(0, Math::max);
    }

    static int colour(int series) {
        return PALETTE[series % COLOURS];
    }

    PlotCanvas canvas() {
        return canvas;
    }

    double x(double value) {
        return left + WIDTH * x.share(value);
    }

    double y(double value) {
        return bottom() - HEIGHT * y.share(value);
    }

    boolean shows(double xValue, double yValue) {
        return x.contains(xValue) && y.contains(yValue);
    }

    double left() {
        return left;
    }

    double right() {
        return left + WIDTH;
    }

    double bottom() {
        return TOP + HEIGHT;
    }

    /** Adds a remark under the right end of the x axis. */
    void caption(String text) {
        canvas.text(right(), bottom() + 60, text, TICK_SIZE, MUTED, Anchor.END);
    }

    /** Adds a line to the legend, and returns the y of its middle. The caller draws a sample at {@link #keyX}. */
    double key(String name) {
        double middle = TOP + 10 + 20.5 * keys++;
        canvas.text(keyX() + 18, middle + 4, name, KEY_SIZE, INK, Anchor.START);
        return middle;
    }

    double keyX() {
        return right() + 26;
    }
}
