package io.kdemode.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Series of means with error bars, beside reference levels. */
public final class ErrorBarPlot {
    private static final double CAP = 4;

    private final String xName;
    private final String yName;
    private final List<Series> series = new ArrayList<>();
    private final List<Level> levels = new ArrayList<>();
    private boolean logarithmic;

    private record Series(String name, double[] x, double[] means, double[] errors) {
        DoubleStream extremes() {
            return IntStream.range(0, x.length)
                    .boxed()
                    .flatMapToDouble(i -> DoubleStream.of(means[i] - errors[i], means[i] + errors[i]));
        }
    }

    private record Level(String name, double value) {}

    /** Starts a plot whose axes have these names. */
    public ErrorBarPlot(String xName, String yName) {
        this.xName = xName;
        this.yName = yName;
    }

    /** Spaces the x values, which must be positive, by their logarithms. */
    public ErrorBarPlot logarithmicX() {
        logarithmic = true;
        return this;
    }

    /** Adds a line through finite means at ascending x, with a bar of one error above and below each. */
    public ErrorBarPlot series(String name, double[] x, double[] means, double[] errors) {
        series.add(new Series(name, x.clone(), means.clone(), errors.clone()));
        return this;
    }

    /** Adds a line across the plot. The first is solid and the others dashed, so that it shows through one that coincides. */
    public ErrorBarPlot level(String name, double value) {
        levels.add(new Level(name, value));
        return this;
    }

    /** Draws what was added, under a heading of two lines. */
    public Figure draw(String title, String subtitle) {
        double[] xs = series.stream().flatMapToDouble(s -> Arrays.stream(s.x())).toArray();
        double[] ys = DoubleStream.concat(
                        series.stream().flatMapToDouble(Series::extremes),
                        levels.stream().mapToDouble(Level::value))
                .toArray();
        List<String> names = Stream.concat(
                        series.stream().map(Series::name), levels.stream().map(Level::name))
                .toList();
        Chart chart = new Chart(
                title,
                subtitle,
                logarithmic ? Axis.logarithmic(xName, xs) : Axis.covering(xName, xs, 0.05),
                Axis.covering(yName, ys, 0.08),
                Chart.legendWidth(names));
        for (int i = 0; i < levels.size(); i++) {
            draw(levels.get(i), chart, Chart.colour(series.size() + i), i > 0);
        }
        for (int i = 0; i < series.size(); i++) {
            draw(series.get(i), chart, Chart.colour(i));
        }
        return chart.figure();
    }

    private static void draw(Level level, Chart chart, int colour, boolean dashed) {
        double y = chart.y(level.value());
        double key = chart.key(level.name());
        chart.figure().curve(new double[] {chart.left(), y, chart.right(), y}, colour, dashed ? 2.5 : 1.75, dashed);
        chart.figure()
                .curve(
                        new double[] {chart.keyX() - 13, key, chart.keyX() + 13, key},
                        colour,
                        dashed ? 2.5 : 1.75,
                        dashed);
    }

    private static void draw(Series series, Chart chart, int colour) {
        Figure figure = chart.figure();
        double[] line = new double[2 * series.x().length];
        for (int i = 0; i < series.x().length; i++) {
            double x = chart.x(series.x()[i]);
            double top = chart.y(series.means()[i] + series.errors()[i]);
            double bottom = chart.y(series.means()[i] - series.errors()[i]);
            line[2 * i] = x;
            line[2 * i + 1] = chart.y(series.means()[i]);
            figure.line(x, top, x, bottom, colour, 1.25);
            figure.line(x - CAP, top, x + CAP, top, colour, 1.25);
            figure.line(x - CAP, bottom, x + CAP, bottom, colour, 1.25);
            figure.dot(x, line[2 * i + 1], 3.5, colour);
        }
        figure.curve(line, colour, 2, false);
        double key = chart.key(series.name());
        figure.line(chart.keyX() - 13, key, chart.keyX() + 13, key, colour, 2);
        figure.dot(chart.keyX(), key, 3.5, colour);
    }
}
