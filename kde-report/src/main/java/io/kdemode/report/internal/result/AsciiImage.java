package io.kdemode.report.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An image in plain characters, for a terminal. A character is about twice as high as it is wide. */
final class AsciiImage {
    private static final String SHADES = " .:-=+*#%@";
    private static final int MOST_LINES = 16;
    private static final int MOST_CHARACTERS = 64;

    private AsciiImage() {}

    /** Returns the lines of an image. Higher values get denser characters. */
    static List<String> lines(double[] row, ImageShape shape) {
        var range = Arrays.stream(row).summaryStatistics();
        int[] pixels = shape.pixels(row, range.getMin(), range.getMax());
        int down =
                (int) Math.ceil(Math.max((double) shape.height() / MOST_LINES, 2.0 * shape.width() / MOST_CHARACTERS));
        List<String> lines = new ArrayList<>();
        for (int top = 0; top < shape.height(); top += down) {
            StringBuilder line = new StringBuilder("|");
            // Counting in half pixels lets a character be narrower than a pixel.
            for (int left = 0; left < 2 * shape.width(); left += down) {
                double sum = 0;
                int count = 0;
                for (int y = top; y < Math.min(top + down, shape.height()); y++) {
                    for (int half = left; half < Math.min(left + down, 2 * shape.width()); half++, count++) {
                        sum += brightness(pixels[y * shape.width() + half / 2]);
                    }
                }
                line.append(SHADES.charAt((int) Math.round(sum / count * (SHADES.length() - 1))));
            }
            lines.add(line + "|");
        }
        return lines;
    }

    private static double brightness(int rgb) {
        return (((rgb >> 16) & 0xFF) + ((rgb >> 8) & 0xFF) + (rgb & 0xFF)) / (3 * 255.0);
    }
}
