package io.kdemode.report.internal.plot;

import java.util.Arrays;
import java.util.List;

/** The density of two columns as filled contours, under the rows. */
final class ContourPlot {
    private static final int LEVELS = 10;

    /** The grid coarsens as the rows grow, so that it never takes many more kernel evaluations than this. */
    private static final double WORK = 4e9;

    private ContourPlot() {}

    static PlotCanvas draw(ModePlotData data) {
        int[] sample = data.sample();
        double[][] rows = data.rows(sample);
        PlotCoordinates coordinates = PlotCoordinates.of(data, rows);
        PlotAxis x = coordinates.axes().get(0);
        PlotAxis y = coordinates.axes().get(1);
        int side =
                (int) Math.max(48, Math.min(180, Math.sqrt(WORK / data.points().size())));
        double[][] grid = new double[side * side][];
        Arrays.setAll(grid, i -> new double[] {node(x, i % side, side), node(y, Math.floorDiv(i, side), side)});
        MarchingSquares contours = new MarchingSquares(data.values(coordinates.points(grid)), side);

        ModeLegend legend = new ModeLegend(data, sample);
        ChartLayout chart = new ChartLayout(data.title(), data.subtitle(), x, y, legend.width());
        chart.caption("contours at 5%, 15%, ... 95% of the best value");
        for (int level = 0; level < LEVELS; level++) {
            List<double[]> polygons = contours.at(data.modes().get(0).value() * (level + 0.5) / LEVELS);
            for (double[] xy : polygons) {
                for (int i = 0; i < xy.length; i += 2) {
                    xy[i] = chart.x(node(x, xy[i], side));
                    xy[i + 1] = chart.y(node(y, xy[i + 1], side));
                }
            }
            int tint = data.clustering() == null ? PlotCanvas.BLUE : PlotCanvas.MUTED;
            chart.canvas().area(polygons, PlotCanvas.translucent(tint, 0.085), PlotCanvas.translucent(tint, 0.55), 0.7);
        }
        legend.scatter(chart, sample, coordinates.positions(rows), PlotCanvas.MUTED);
        legend.mark(chart, coordinates.positions(data.shownModes()), 0);
        return chart.canvas();
    }

    private static double node(PlotAxis axis, double step, int side) {
        return axis.low() + axis.span() * step / (side - 1);
    }
}
