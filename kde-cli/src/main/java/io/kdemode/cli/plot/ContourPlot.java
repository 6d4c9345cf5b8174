package io.kdemode.cli.plot;

import io.kdemode.engine.Mode;
import java.util.Arrays;
import java.util.List;

/** The density of two columns as filled contours, under the rows. */
final class ContourPlot {
    private static final int LEVELS = 10;

    /** The grid coarsens as the rows grow, so that it never takes many more kernel evaluations than this. */
    private static final double WORK = 4e9;

    private ContourPlot() {}

    static Figure draw(Subject subject) {
        int[] sample = subject.sample();
        double[][] rows = subject.rows(sample);
        Axis x = subject.axis(0, rows);
        Axis y = subject.axis(1, rows);
        int side = (int)
                Math.max(48, Math.min(180, Math.sqrt(WORK / subject.points().size())));
        double[][] grid = new double[side * side][];
        Arrays.setAll(grid, i -> new double[] {node(x, i % side, side), node(y, Math.floorDiv(i, side), side)});
        Contours contours = new Contours(subject.values(grid), side);

        Legend legend = new Legend(subject, sample);
        Chart chart = new Chart(subject.title(), subject.subtitle(), x, y, legend.width());
        chart.caption("contours at 5%, 15%, ... 95% of the best value");
        for (int level = 0; level < LEVELS; level++) {
            List<double[]> polygons = contours.at(subject.modes().get(0).value() * (level + 0.5) / LEVELS);
            for (double[] xy : polygons) {
                for (int i = 0; i < xy.length; i += 2) {
                    xy[i] = chart.x(node(x, xy[i], side));
                    xy[i + 1] = chart.y(node(y, xy[i + 1], side));
                }
            }
            int tint = subject.clustering() == null ? Figure.BLUE : Figure.MUTED;
            chart.figure().area(polygons, Figure.translucent(tint, 0.085), Figure.translucent(tint, 0.55), 0.7);
        }
        legend.scatter(chart, sample, rows, Figure.MUTED);
        legend.mark(chart, subject.shownModes().stream().map(Mode::location).toArray(double[][]::new), 0);
        return chart.figure();
    }

    private static double node(Axis axis, double step, int side) {
        return axis.low() + axis.span() * step / (side - 1);
    }
}
