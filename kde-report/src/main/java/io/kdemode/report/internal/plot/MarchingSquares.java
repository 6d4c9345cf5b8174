package io.kdemode.report.internal.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Traces where a grid of values crosses a level, by marching squares: the plane case of Lorensen and Cline's marching
 * cubes (SIGGRAPH 1987). Everything outside the grid counts as below the level, so every contour closes.
 */
final class MarchingSquares {
    /** The corners of a cell, going round it. */
    private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

    private final double[] values;
    private final int columns;
    private final int rows;

    /** The side of a cell on which the node (x, y) is above the level and its neighbour is not. */
    private record Crossing(int x, int y, int belowX, int belowY) {}

    /** Takes the values row by row. */
    MarchingSquares(double[] values, int columns) {
        this.values = values;
        this.columns = columns;
        this.rows = values.length / columns;
    }

    /** Returns closed polygons as x₀, y₀, x₁, y₁, …, in steps of the grid. */
    List<double[]> at(double level) {
        Map<Crossing, Crossing> next = new LinkedHashMap<>();
        for (int y = -1; y < rows; y++) {
            for (int x = -1; x < columns; x++) {
                link(x, y, level, next);
            }
        }
        List<double[]> polygons = new ArrayList<>();
        while (!next.isEmpty()) {
            DoubleStream.Builder polygon = DoubleStream.builder();
            for (Crossing at = next.keySet().iterator().next(); at != null; at = next.remove(at)) {
                double above = value(at.x, at.y);
                // Towards a node beyond the grid the share is zero, which keeps the contour on the border.
                double share = (above - level) / (above - value(at.belowX, at.belowY));
                polygon.add(at.x + share * (at.belowX - at.x)).add(at.y + share * (at.belowY - at.y));
            }
            polygons.add(polygon.build().toArray());
        }
        return polygons;
    }

    /** Joins the side on which each run of corners above the level begins to the side on which it ends. */
    private void link(int x, int y, double level, Map<Crossing, Crossing> next) {
        for (int corner = 0; corner < 4; corner++) {
            if (isAbove(x, y, corner + 1, level) && !isAbove(x, y, corner, level)) {
                int last = corner + 1;
                while (isAbove(x, y, last + 1, level)) {
                    last++;
                }
                next.put(crossing(x, y, corner + 1, corner), crossing(x, y, last, last + 1));
            }
        }
    }

    private boolean isAbove(int x, int y, int corner, double level) {
        return value(x + CORNERS[corner % 4][0], y + CORNERS[corner % 4][1]) > level;
    }

    private static Crossing crossing(int x, int y, int above, int below) {
        int[] from = CORNERS[above % 4];
        int[] to = CORNERS[below % 4];
        return new Crossing(x + from[0], y + from[1], x + to[0], y + to[1]);
    }

    private double value(int x, int y) {
        return x < 0 || y < 0 || x >= columns || y >= rows ? Double.NEGATIVE_INFINITY : values[y * columns + x];
    }
}
