package io.kdemode.report.internal.plot;

import java.util.List;

/** The shapes that a {@link PlotCanvas} holds, and that each renderer must draw. */
public sealed interface DrawnShape {
    /** Polylines, each as x₀, y₀, x₁, y₁, …, that are filled together and then stroked. */
    record Lines(List<double[]> parts, int fill, int stroke, double thickness, boolean dashed) implements DrawnShape {}

    record Dot(double x, double y, double radius, int colour) implements DrawnShape {}

    record Label(double x, double y, String text, double size, int colour, PlotCanvas.Anchor anchor, boolean upright)
            implements DrawnShape {}

    record Picture(double x, double y, double width, double height, int columns, int[] pixels) implements DrawnShape {}
}
