package io.kdemode.cli.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The density of one column as a curve, over a rug of rows. */
final class CurvePlot {
    private static final int STEPS = Chart.WIDTH;
    private static final double RUG = 9;

    private CurvePlot() {}

    static Figure draw(Subject subject) {
        int[] sample = subject.sample();
        double[][] rows = subject.rows(sample);
        double[][] peaks = subject.shownModes().stream()
                .map(mode -> new double[] {mode.location()[0], mode.value()})
                .toArray(double[][]::new);
        Axis x = subject.axis(0, rows);
        double[][] stops = stops(x, subject.reach(0), rows, peaks);
        double[] values = subject.values(stops);
        double top = Math.max(peaks[0][1], Arrays.stream(values).max().orElseThrow());
        Legend legend = new Legend(subject, sample);
        Axis y = Axis.linear("value (rows' worth of neighbours)", 0, 1.1 * top);
        Chart chart = new Chart(subject.title(), subject.subtitle(), x, y, legend.width());

        double[] curve = new double[2 * stops.length];
        for (int i = 0; i < stops.length; i++) {
            curve[2 * i] = chart.x(stops[i][0]);
            curve[2 * i + 1] = chart.y(values[i]);
        }
        double[] under = DoubleStream.concat(
                        Arrays.stream(curve),
                        DoubleStream.of(chart.right(), chart.bottom(), chart.left(), chart.bottom()))
                .toArray();
        Figure figure = chart.figure();
        figure.area(List.of(under), Figure.translucent(Figure.BLUE, 0.14), Figure.NONE, 0);
        for (int i = 0; i < rows.length; i++) {
            if (x.contains(rows[i][0])) {
                double at = chart.x(rows[i][0]);
                int colour = Figure.translucent(legend.colour(sample[i], Figure.INK), rows.length > 300 ? 0.25 : 0.7);
                figure.line(at, chart.bottom(), at, chart.bottom() - RUG, colour, 0.8);
            }
        }
        figure.curve(curve, Figure.BLUE, 2, false);
        for (double[] peak : peaks) {
            double at = chart.x(peak[0]);
            figure.curve(new double[] {at, chart.y(peak[1]), at, chart.bottom()}, Figure.MUTED, 1, true);
            figure.dot(at, chart.y(peak[1]), 3, Figure.INK);
        }
        legend.mark(chart, peaks, 16);
        return figure;
    }

    /** Returns even steps and the modes. Peaks that are narrower than a step get stops of their own. */
    private static double[][] stops(Axis x, double reach, double[][] rows, double[][] peaks) {
        DoubleStream even = IntStream.rangeClosed(0, STEPS).mapToDouble(i -> x.low() + x.span() * i / STEPS);
        DoubleStream narrow = Arrays.stream(rows)
                .limit(reach < 2 * x.span() / STEPS ? rows.length : 0)
                .flatMapToDouble(row -> DoubleStream.of(row[0] - 3 * reach, row[0], row[0] + 3 * reach))
                .filter(x::contains);
        return DoubleStream.concat(
                        DoubleStream.concat(even, narrow), Arrays.stream(peaks).mapToDouble(peak -> peak[0]))
                .sorted()
                .mapToObj(stop -> new double[] {stop})
                .toArray(double[][]::new);
    }
}
