package io.kdemode.report.internal.plot;

import io.kdemode.engine.Experiment.Result;
import io.kdemode.engine.Experiment.Trials;
import io.kdemode.engine.Fit;
import io.kdemode.report.internal.format.NumberText;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The value found against the sketch dimension, with error bars of one standard deviation. */
public final class ExperimentPlot {
    private static final double CAP = 4;

    private ExperimentPlot() {}

    /** Draws one panel for each result. */
    public static PlotCanvas draw(List<Result> results) {
        return PanelGrid.of(results.stream().map(ExperimentPlot::panel).toList());
    }

    private static PlotCanvas panel(Result result) {
        Map<Integer, Trials> sketched = result.sketched();
        double baseline = result.baseline().mean();
        double found = result.finder().mean();
        double[] dimensions = sketched.keySet().stream().mapToDouble(w -> w).toArray();
        DoubleStream barEnds = sketched.values().stream()
                .flatMapToDouble(t -> DoubleStream.of(t.mean() - t.deviation(), t.mean() + t.deviation()));
        double[] values =
                DoubleStream.concat(barEnds, DoubleStream.of(baseline, found)).toArray();
        // The two levels often coincide, so the legend gives their values and the upper line is dashed.
        String baselineKey = "baseline " + NumberText.brief(baseline);
        String foundKey = "kdemode " + NumberText.brief(found);
        Fit fit = result.fit();
        ChartLayout chart = new ChartLayout(
                fit.kernel() + ", bandwidth " + NumberText.brief(fit.bandwidth()),
                NumberText.count(fit.size(), "row") + ", " + NumberText.count(fit.dimension(), "column")
                        + "; mean and standard deviation of "
                        + NumberText.count(result.finder().values().length, "trial"),
                PlotAxis.logarithmic("sketch dimension w", dimensions),
                PlotAxis.covering("value of the point found", values, 0.08),
                ChartLayout.legendWidth(List.of("sketched", baselineKey, foundKey)));
        drawLevel(chart, baselineKey, baseline, ChartLayout.colour(1), false);
        drawLevel(chart, foundKey, found, ChartLayout.colour(2), true);
        drawMeans(chart, sketched, ChartLayout.colour(0));
        return chart.canvas();
    }

    private static void drawLevel(ChartLayout chart, String name, double value, int colour, boolean dashed) {
        double y = chart.y(value);
        double key = chart.key(name);
        double thickness = dashed ? 2.5 : 1.75;
        chart.canvas().curve(new double[] {chart.left(), y, chart.right(), y}, colour, thickness, dashed);
        chart.canvas().curve(new double[] {chart.keyX() - 13, key, chart.keyX() + 13, key}, colour, thickness, dashed);
    }

    private static void drawMeans(ChartLayout chart, Map<Integer, Trials> sketched, int colour) {
        PlotCanvas canvas = chart.canvas();
        DoubleStream.Builder line = DoubleStream.builder();
        sketched.forEach((dimension, trials) -> {
            double x = chart.x(dimension);
            double top = chart.y(trials.mean() + trials.deviation());
            double bottom = chart.y(trials.mean() - trials.deviation());
            line.add(x).add(chart.y(trials.mean()));
            canvas.line(x, top, x, bottom, colour, 1.25);
            canvas.line(x - CAP, top, x + CAP, top, colour, 1.25);
            canvas.line(x - CAP, bottom, x + CAP, bottom, colour, 1.25);
            canvas.dot(x, chart.y(trials.mean()), 3.5, colour);
        });
        canvas.curve(line.build().toArray(), colour, 2, false);
        double key = chart.key("sketched");
        canvas.line(chart.keyX() - 13, key, chart.keyX() + 13, key, colour, 2);
        canvas.dot(chart.keyX(), key, 3.5, colour);
    }
}
