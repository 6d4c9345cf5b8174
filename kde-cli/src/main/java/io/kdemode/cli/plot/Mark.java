package io.kdemode.cli.plot;

import java.util.List;

/** The few things that a {@link Figure} is made of. */
sealed interface Mark {
    /** Polylines, each as x₀, y₀, x₁, y₁, …, that are filled together and then stroked. */
    record Lines(List<double[]> parts, int fill, int stroke, double thickness, boolean dashed) implements Mark {}

    record Dot(double x, double y, double radius, int colour) implements Mark {}

    record Label(double x, double y, String text, double size, int colour, Figure.Anchor anchor, boolean upright)
            implements Mark {}

    record Picture(double x, double y, double width, double height, int columns, int[] pixels) implements Mark {}
}
