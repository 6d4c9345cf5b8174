package io.kdemode.report.internal.plot;

import io.kdemode.engine.Metric;
import io.kdemode.engine.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The one or two axes of a curve or contour plot, and the maps between points of the input and positions on those axes.
 */
record PlotCoordinates(List<PlotAxis> axes, UnaryOperator<double[]> toPosition, UnaryOperator<double[]> toPoint) {
    /** Returns axes that span some rows of one or two columns, and the modes. */
    static PlotCoordinates of(ModePlotData data, double[][] rows) {
        if (data.fit().metric() == Metric.GEOGRAPHIC) {
            return MapProjections.of(data, rows);
        }
        return data.fit().metric() == Metric.COSINE ? directions(rows) : columns(data, rows);
    }

    /** Rows of two columns and unit length lie on a circle, so one angle places them. */
    private static PlotCoordinates directions(double[][] rows) {
        UnaryOperator<double[]> angle = point -> new double[] {Math.toDegrees(Math.atan2(point[1], point[0]))};
        double[] angles =
                Arrays.stream(rows).mapToDouble(row -> angle.apply(row)[0]).toArray();
        List<PlotAxis> axes =
                List.of(onePeriod("direction (degrees from the first column towards the second)", 360, angles));
        return new PlotCoordinates(axes, point -> wrap(angle.apply(point), axes), position ->
                new double[] {Math.cos(Math.toRadians(position[0])), Math.sin(Math.toRadians(position[0]))});
    }

    private static PlotCoordinates columns(ModePlotData data, double[][] rows) {
        List<PlotAxis> axes = IntStream.range(0, data.fit().dimension())
                .mapToObj(k -> axis(data, k, rows))
                .toList();
        return new PlotCoordinates(axes, point -> wrap(point, axes), UnaryOperator.identity());
    }

    /** Spans one period, or else the rows and modes with room for the density to fall off. */
    private static PlotAxis axis(ModePlotData data, int column, double[][] rows) {
        String name = data.input().column(column);
        double[] values = Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
        Double period = data.fit().periods().get(column);
        if (period != null) {
            return onePeriod(name, period, values);
        }
        PlotAxis bulk = PlotAxis.bulk(
                name, Arrays.stream(values), data.shownModes().stream().mapToDouble(mode -> mode.location()[column]));
        return bulk.widened(1.5 * data.bandwidthAlong(column));
    }

    /** Starts at 0, unless another quarter of the period would cut through far fewer rows. */
    private static PlotAxis onePeriod(String name, double period, double[] values) {
        double start = 0;
        for (double other : new double[] {period / 2, period / 4, 3 * period / 4}) {
            if (2 * countNear(other, period, values) < countNear(start, period, values)) {
                start = other;
            }
        }
        return PlotAxis.linear(name, start, start + period).repeating(new AxisCycle(period, false));
    }

    private static long countNear(double cut, double period, double[] values) {
        return Arrays.stream(values)
                .filter(value -> Math.abs(Math.IEEEremainder(value - cut, period)) < period / 16)
                .count();
    }

    private static double[] wrap(double[] position, List<PlotAxis> axes) {
        double[] wrapped = position.clone();
        for (int k = 0; k < wrapped.length; k++) {
            AxisCycle cycle = axes.get(k).cycle();
            if (cycle != null) {
                wrapped[k] = cycle.wrap(position[k], axes.get(k).low());
            }
        }
        return wrapped;
    }

    double[][] positions(double[][] points) {
        return Arrays.stream(points).map(toPosition).toArray(double[][]::new);
    }

    double[][] positions(List<Mode> modes) {
        return modes.stream().map(Mode::location).map(toPosition).toArray(double[][]::new);
    }

    double[][] points(double[][] positions) {
        return Arrays.stream(positions).map(toPoint).toArray(double[][]::new);
    }
}
