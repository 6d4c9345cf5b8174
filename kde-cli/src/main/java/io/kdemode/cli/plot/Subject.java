package io.kdemode.cli.plot;

import io.kdemode.api.PointSet;
import io.kdemode.cli.model.Fits;
import io.kdemode.cli.model.ImageShape;
import io.kdemode.cli.model.Names;
import io.kdemode.cli.output.Numbers;
import io.kdemode.engine.Clustering;
import io.kdemode.engine.DensityEstimate;
import io.kdemode.engine.Fit;
import io.kdemode.engine.Mode;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a plot of modes shows.
 *
 * @param fit as the result reports it, which tells whether the bandwidth was automatic
 * @param clustering colours the rows, if there is one
 */
public record Subject(
        String title,
        Fit fit,
        DensityEstimate estimate,
        PointSet points,
        Names names,
        List<Mode> modes,
        @Nullable Clustering clustering) {
    /** More dots than this add ink but no information. */
    private static final int MOST_DOTS = 3000;

    private static final int MOST_SAMPLED_NUMBERS = 4_000_000;
    private static final int MOST_MODES_SHOWN = 20;

    /** Draws the modes that a finder found in some rows. */
    public static Figure draw(ModeFinder finder, PointSet points, Names names, ModeResult result) {
        try (DensityEstimate estimate = refit(finder, points, result.fit())) {
            String title = result.modes().size() == 1
                    ? "The mode"
                    : Numbers.count(result.modes().size(), "mode");
            return new Subject(title, result.fit(), estimate, points, names, result.modes(), null).draw();
        }
    }

    /** Draws the clusters that a finder found in some rows. */
    public static Figure draw(ModeFinder finder, PointSet points, Names names, Clustering clustering) {
        try (DensityEstimate estimate = refit(finder, points, clustering.fit())) {
            String title = Numbers.count(clustering.modes().size(), "cluster");
            return new Subject(title, clustering.fit(), estimate, points, names, clustering.modes(), clustering).draw();
        }
    }

    private static DensityEstimate refit(ModeFinder finder, PointSet points, Fit fit) {
        return finder.toBuilder().bandwidth(fit.bandwidth()).build().fit(points);
    }

    private Figure draw() {
        ImageShape shape = names.image();
        if (shape != null) {
            return Gallery.draw(this, shape);
        }
        return switch (points.dimension()) {
            case 1 -> CurvePlot.draw(this);
            case 2 -> ContourPlot.draw(this);
            default -> ProjectionPlot.draw(this);
        };
    }

    String subtitle() {
        return Fits.describe(fit);
    }

    List<Mode> shownModes() {
        return modes.subList(0, Math.min(modes.size(), MOST_MODES_SHOWN));
    }

    /** Returns the indices of the rows to draw, in random order so that no group is painted over the others. */
    int[] sample() {
        int count = Math.max(50, Math.min(MOST_DOTS, MOST_SAMPLED_NUMBERS / points.dimension()));
        return Arrays.stream(estimate.density().sample(count, fit.seed()))
                .mapToInt(Math::toIntExact)
                .toArray();
    }

    double[][] rows(int[] indices) {
        return Arrays.stream(indices).mapToObj(points::row).toArray(double[][]::new);
    }

    /** Returns how far one bandwidth reaches along a column, in the input's own units. */
    double reach(int column) {
        double[] origin = estimate.density().mean();
        double[] base = estimate.fromScaled(origin);
        double reach = 0;
        for (int k = 0; k < origin.length; k++) {
            double[] moved = origin.clone();
            moved[k] += fit.bandwidth();
            reach = Math.hypot(reach, estimate.fromScaled(moved)[column] - base[column]);
        }
        return reach;
    }

    /** Spans a column's rows and modes, with room for the density to fall off. */
    Axis axis(int column, double[][] rows) {
        Axis bulk = Axis.bulk(
                names.column(column),
                Arrays.stream(rows).mapToDouble(row -> row[column]),
                shownModes().stream().mapToDouble(mode -> mode.location()[column]));
        double spare = Math.max(1.5 * reach(column), 0.03 * bulk.span());
        return Axis.linear(bulk.name(), bulk.low() - spare, bulk.high() + spare);
    }

    /** Returns the value at points in the input's own units, to the few digits that a plot can show. */
    double[] values(double[][] locations) {
        return estimate.density()
                .estimates(Arrays.stream(locations).map(estimate::toScaled).toArray(double[][]::new));
    }
}
