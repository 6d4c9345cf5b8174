package io.kdemode.report.internal.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The density of one column as a curve, with a tick on the x axis for each row. */
final class CurvePlot {
    private static final int STEPS = ChartLayout.WIDTH;
    private static final double RUG = 9;

    private CurvePlot() {}

    static PlotCanvas draw(ModePlotData data) {
        int[] sample = data.sample();
        double[][] points = data.rows(sample);
        PlotCoordinates coordinates = PlotCoordinates.of(data, points);
        double[][] rows = coordinates.positions(points);
        double[][] peaks = data.shownModes().stream()
                .map(mode -> new double[] {coordinates.toPosition().apply(mode.location())[0], mode.value()})
                .toArray(double[][]::new);
        PlotAxis x = coordinates.axes().get(0);
        double[][] stops = stops(x, data.bandwidthAlong(0), rows, peaks);
        double[] values = data.values(coordinates.points(stops));
        double top = Math.max(peaks[0][1], Arrays.stream(values).max().orElseThrow());
        ModeLegend legend = new ModeLegend(data, sample);
        PlotAxis y = PlotAxis.linear("value (rows' worth of neighbours)", 0, 1.1 * top);
        ChartLayout chart = new ChartLayout(data.title(), data.subtitle(), x, y, legend.width());

        double[] curve = new double[2 * stops.length];
        for (int i = 0; i < stops.length; i++) {
            curve[2 * i] = chart.x(stops[i][0]);
            curve[2 * i + 1] = chart.y(values[i]);
        }
        double[] under = DoubleStream.concat(
                        Arrays.stream(curve),
                        DoubleStream.of(chart.right(), chart.bottom(), chart.left(), chart.bottom()))
                .toArray();
        PlotCanvas canvas = chart.canvas();
        canvas.area(List.of(under), PlotCanvas.translucent(PlotCanvas.BLUE, 0.14), PlotCanvas.NONE, 0);
        for (int i = 0; i < rows.length; i++) {
            if (x.contains(rows[i][0])) {
                double at = chart.x(rows[i][0]);
                int colour = PlotCanvas.translucent(
                        legend.colour(sample[i], PlotCanvas.INK), rows.length > 300 ? 0.25 : 0.7);
                canvas.line(at, chart.bottom(), at, chart.bottom() - RUG, colour, 0.8);
            }
        }
        canvas.curve(curve, PlotCanvas.BLUE, 2, false);
        for (double[] peak : peaks) {
            double at = chart.x(peak[0]);
            canvas.curve(new double[] {at, chart.y(peak[1]), at, chart.bottom()}, PlotCanvas.MUTED, 1, true);
            canvas.dot(at, chart.y(peak[1]), 3, PlotCanvas.INK);
        }
        legend.mark(chart, peaks, 16);
        return canvas;
    }

    /** Returns where to evaluate the curve: at even steps, at the modes, and around each row if peaks are narrower than a step. */
    private static double[][] stops(PlotAxis x, double bandwidth, double[][] rows, double[][] peaks) {
        DoubleStream even = IntStream.rangeClosed(0, STEPS).mapToDouble(i -> x.low() + x.span() * i / STEPS);
        DoubleStream narrow = Arrays.stream(rows)
                .limit(bandwidth < 2 * x.span() / STEPS ? rows.length : 0)
                .flatMapToDouble(row -> DoubleStream.of(row[0] - 3 * bandwidth, row[0], row[0] + 3 * bandwidth))
                .filter(x::contains);
        return DoubleStream.concat(
                        DoubleStream.concat(even, narrow), Arrays.stream(peaks).mapToDouble(peak -> peak[0]))
                .sorted()
                .mapToObj(stop -> new double[] {stop})
                .toArray(double[][]::new);
    }
}
