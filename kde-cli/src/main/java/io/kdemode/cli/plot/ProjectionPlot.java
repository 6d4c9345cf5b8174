package io.kdemode.cli.plot;

import io.kdemode.cli.output.Numbers;
import java.util.Arrays;

/** Rows of three or more columns, with the modes among them, on the plane along which a sample of them varies most. */
final class ProjectionPlot {
    private ProjectionPlot() {}

    static Figure draw(Subject subject) {
        int[] sample = subject.sample();
        double[][] scaled = Arrays.stream(subject.rows(sample))
                .map(subject.estimate()::toScaled)
                .toArray(double[][]::new);
        PrincipalPlane plane = new PrincipalPlane(scaled);
        double[][] rows = Arrays.stream(scaled).map(plane::project).toArray(double[][]::new);
        double[][] modes = subject.shownModes().stream()
                .map(mode -> plane.project(subject.estimate().toScaled(mode.location())))
                .toArray(double[][]::new);
        Legend legend = new Legend(subject, sample);
        double least = subject.fit().bandwidth() * 1e-3;
        Chart chart = new Chart(
                subject.title(),
                subject.subtitle(),
                axis(0, plane, rows, modes, least),
                axis(1, plane, rows, modes, least),
                legend.width());
        if (sample.length < subject.points().size()) {
            chart.caption("a sample of " + Numbers.count(sample.length, "row"));
        }
        legend.scatter(chart, sample, rows, Figure.BLUE);
        legend.mark(chart, modes, 0);
        return chart.figure();
    }

    /** The least margin keeps rounding noise from filling the plot when the rows lie on a line. */
    private static Axis axis(int k, PrincipalPlane plane, double[][] rows, double[][] modes, double leastMargin) {
        String name =
                "principal component " + (k + 1) + " (" + Numbers.fixed(100 * plane.share(k), 0) + "% of variance)";
        Axis bulk = Axis.bulk(
                name,
                Arrays.stream(rows).mapToDouble(row -> row[k]),
                Arrays.stream(modes).mapToDouble(mode -> mode[k]));
        double margin = Math.max(0.05 * bulk.span(), leastMargin);
        return Axis.linear(name, bulk.low() - margin, bulk.high() + margin);
    }
}
