package io.kdemode.report.internal.plot;

import static io.kdemode.report.internal.result.FitSummary.KM_PER_DEGREE;

import io.kdemode.engine.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Lays latitudes and longitudes out on a plot, so that no group of places is cut by the date line or spread along a pole. */
final class MapProjections {
    private static final double POLAR_LATITUDE = 60;
    private static final double ASPECT = (double) ChartLayout.WIDTH / ChartLayout.HEIGHT;

    private MapProjections() {}

    /** Chooses the projection that suits some rows and the modes. */
    static PlotCoordinates of(ModePlotData data, double[][] rows) {
        double[][] modes = data.shownModes().stream().map(Mode::location).toArray(double[][]::new);
        double[][] all =
                Stream.concat(Arrays.stream(rows), Arrays.stream(modes)).toArray(double[][]::new);
        double cut = middleOfWidestGap(all);
        UnaryOperator<double[]> toPosition =
                place -> new double[] {AxisCycle.SIGNED_DEGREES.wrap(place[1], cut), place[0]};
        PlotAxis longitude =
                bulk(data.input().hasColumns() ? data.input().column(1) : "longitude", 0, toPosition, rows, modes);
        PlotAxis latitude =
                bulk(data.input().hasColumns() ? data.input().column(0) : "latitude", 1, toPosition, rows, modes);
        double marginKm = 1.5 * data.fit().bandwidth();

        double nearestEquator = Math.max(latitude.low(), -latitude.high());
        double nearestPole = Math.max(latitude.high(), -latitude.low());
        if (nearestEquator > POLAR_LATITUDE
                && (longitude.span() > 120 || nearestPole + marginKm / KM_PER_DEGREE > 90)) {
            return polar(latitude.low() > 0, rows, modes, marginKm);
        }
        double margin = marginKm / KM_PER_DEGREE;
        // At the middle latitude, a degree of longitude is this many degrees of latitude long.
        double shrink = Math.cos(Math.toRadians(middle(latitude)));
        PlotAxis across = longitude.widened(margin / shrink);
        PlotAxis up = latitude.widened(margin);
        double height = Math.max(up.span(), across.span() * shrink / ASPECT);
        PlotAxis x = around(across, Math.min(360, height * ASPECT / shrink));
        PlotAxis y = around(up, height);
        return new PlotCoordinates(
                List.of(
                        x.repeating(AxisCycle.SIGNED_DEGREES),
                        PlotAxis.linear(y.name(), Math.max(-90, y.low()), Math.min(90, y.high()))),
                place -> new double[] {AxisCycle.SIGNED_DEGREES.wrap(place[1], x.low()), place[0]},
                position -> new double[] {Math.max(-90, Math.min(90, position[1])), position[0]});
    }

    /** The azimuthal equidistant projection, seen from above a pole, with longitude 90 to the right. */
    private static PlotCoordinates polar(boolean north, double[][] rows, double[][] modes, double marginKm) {
        double sign = north ? 1 : -1;
        UnaryOperator<double[]> toPosition = place -> {
            double km = (90 - sign * place[0]) * KM_PER_DEGREE;
            double longitude = Math.toRadians(place[1]);
            return new double[] {km * Math.sin(longitude), -sign * km * Math.cos(longitude)};
        };
        String from = "km from the " + (north ? "North" : "South") + " Pole, towards longitude ";
        PlotAxis x = bulk(from + "90", 0, toPosition, rows, modes).widened(marginKm);
        PlotAxis y =
                bulk(from + (north ? "180" : "0"), 1, toPosition, rows, modes).widened(marginKm);
        double height = Math.max(y.span(), x.span() / ASPECT);
        return new PlotCoordinates(
                List.of(around(x, height * ASPECT), around(y, height)), toPosition, position -> new double[] {
                    sign * Math.max(-90, 90 - Math.hypot(position[0], position[1]) / KM_PER_DEGREE),
                    Math.toDegrees(Math.atan2(position[0], -sign * position[1]))
                });
    }

    /** Returns the longitude that is farthest from those of the places. */
    private static double middleOfWidestGap(double[][] places) {
        double[] sorted = Arrays.stream(places)
                .mapToDouble(place -> AxisCycle.SIGNED_DEGREES.wrap(place[1], -180))
                .sorted()
                .toArray();
        double widest = sorted[0] + 360 - sorted[sorted.length - 1];
        double middle = sorted[0] - widest / 2;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] - sorted[i - 1] > widest) {
                widest = sorted[i] - sorted[i - 1];
                middle = sorted[i] - widest / 2;
            }
        }
        return middle;
    }

    private static PlotAxis bulk(
            String name, int k, UnaryOperator<double[]> toPosition, double[][] rows, double[][] modes) {
        return PlotAxis.bulk(
                name,
                Arrays.stream(rows).mapToDouble(row -> toPosition.apply(row)[k]),
                Arrays.stream(modes).mapToDouble(mode -> toPosition.apply(mode)[k]));
    }

    private static PlotAxis around(PlotAxis axis, double span) {
        return PlotAxis.linear(axis.name(), middle(axis) - span / 2, middle(axis) + span / 2);
    }

    private static double middle(PlotAxis axis) {
        return (axis.low() + axis.high()) / 2;
    }
}
