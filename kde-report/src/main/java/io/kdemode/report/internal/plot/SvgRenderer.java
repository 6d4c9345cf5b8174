package io.kdemode.report.internal.plot;

import io.kdemode.report.internal.format.NumberText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.Locale;

/** Writes a canvas as SVG 1.1. */
public final class SvgRenderer {
    private SvgRenderer() {}

    /** Writes an SVG document, which declares that it is UTF-8. */
    public static void write(PlotCanvas canvas, Writer out) throws IOException {
        out.write(String.format(Locale.ROOT, """
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" \
                width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" font-family="sans-serif" \
                fill-rule="evenodd" stroke-linejoin="round">
                <rect width="%1$d" height="%2$d" fill="#ffffff"/>
                """, canvas.width(), canvas.height()));
        for (DrawnShape shape : canvas.shapes()) {
            if (shape instanceof DrawnShape.Lines lines) {
                out.write(path(lines));
            } else if (shape instanceof DrawnShape.Dot dot) {
                out.write("<circle" + at("cx", dot.x()) + at("cy", dot.y()) + at("r", dot.radius())
                        + paint("fill", dot.colour()) + "/>");
            } else if (shape instanceof DrawnShape.Label label) {
                out.write(text(label));
            } else if (shape instanceof DrawnShape.Picture picture) {
                out.write(image(picture));
            }
            out.write('\n');
        }
        out.write("</svg>\n");
    }

    private static String path(DrawnShape.Lines lines) {
        StringBuilder steps = new StringBuilder();
        for (double[] xy : lines.parts()) {
            for (int i = 0; i < xy.length; i += 2) {
                steps.append((i == 0 ? "M" : "L") + number(xy[i]) + " " + number(xy[i + 1]));
            }
        }
        return "<path d=\"" + steps + "\"" + paint("fill", lines.fill()) + paint("stroke", lines.stroke())
                + at("stroke-width", lines.thickness()) + (lines.dashed() ? " stroke-dasharray=\"6 4\"" : "") + "/>";
    }

    private static String text(DrawnShape.Label label) {
        String turn = " transform=\"rotate(-90 " + number(label.x()) + " " + number(label.y()) + ")\"";
        return "<text" + at("x", label.x()) + at("y", label.y()) + at("font-size", label.size())
                + paint("fill", label.colour())
                + " text-anchor=\"" + label.anchor().name().toLowerCase(Locale.ROOT) + "\""
                + (label.upright() ? turn : "") + ">"
                + label.text().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
                + "</text>";
    }

    private static String image(DrawnShape.Picture picture) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        PngRenderer.write(picture, png);
        return "<image" + at("x", picture.x()) + at("y", picture.y())
                + at("width", picture.width()) + at("height", picture.height())
                + " preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\""
                + " xlink:href=\"data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray())
                + "\"/>";
    }

    private static String paint(String attribute, int colour) {
        int alpha = colour >>> 24;
        if (alpha == 0) {
            return " " + attribute + "=\"none\"";
        }
        return " " + attribute + "=\"#"
                + Integer.toHexString(colour | 0xFF000000).substring(2) + "\""
                + (alpha == 255 ? "" : at(attribute + "-opacity", alpha / 255.0));
    }

    private static String at(String attribute, double value) {
        return " " + attribute + "=\"" + number(value) + "\"";
    }

    private static String number(double value) {
        return NumberText.brief(Math.rint(value * 100) / 100);
    }
}
