package io.kdemode.report.internal.plot;

import io.kdemode.report.internal.format.NumberText;
import java.util.Arrays;

/** Rows of three or more columns and their modes, projected on the first two principal components of a sample. */
final class ProjectionPlot {
    private ProjectionPlot() {}

    static PlotCanvas draw(ModePlotData data) {
        int[] sample = data.sample();
        double[][] scaled =
                Arrays.stream(data.rows(sample)).map(data.estimate()::toScaled).toArray(double[][]::new);
        PrincipalPlane plane = new PrincipalPlane(scaled);
        double[][] rows = Arrays.stream(scaled).map(plane::project).toArray(double[][]::new);
        double[][] modes = data.shownModes().stream()
                .map(mode -> plane.project(data.estimate().toScaled(mode.location())))
                .toArray(double[][]::new);
        ModeLegend legend = new ModeLegend(data, sample);
        double least = data.fit().bandwidth() * 1e-3;
        ChartLayout chart = new ChartLayout(
                data.title(),
                data.subtitle(),
                axis(0, plane, rows, modes, least),
                axis(1, plane, rows, modes, least),
                legend.width());
        if (sample.length < data.points().size()) {
            chart.caption("a sample of " + NumberText.count(sample.length, "row"));
        }
        legend.scatter(chart, sample, rows, PlotCanvas.BLUE);
        legend.mark(chart, modes, 0);
        return chart.canvas();
    }

    /** A minimum margin keeps rounding noise from filling the plot when the rows lie on a line. */
    private static PlotAxis axis(int k, PrincipalPlane plane, double[][] rows, double[][] modes, double leastMargin) {
        String name =
                "principal component " + (k + 1) + " (" + NumberText.fixed(100 * plane.share(k), 0) + "% of variance)";
        PlotAxis bulk = PlotAxis.bulk(
                name,
                Arrays.stream(rows).mapToDouble(row -> row[k]),
                Arrays.stream(modes).mapToDouble(mode -> mode[k]));
        double margin = Math.max(0.05 * bulk.span(), leastMargin);
        return PlotAxis.linear(name, bulk.low() - margin, bulk.high() + margin);
    }
}
