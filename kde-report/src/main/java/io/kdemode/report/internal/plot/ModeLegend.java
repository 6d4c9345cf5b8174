package io.kdemode.report.internal.plot;

import io.kdemode.engine.Clustering;
import io.kdemode.report.internal.format.NumberText;
import io.kdemode.report.internal.plot.PlotCanvas.Anchor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The colours of rows and the numbered badges of modes, and the key that explains both. */
final class ModeLegend {
    private static final int MOST_KEYS = 22;
    private static final double BADGE = 9;
    private static final double LABEL_PIXELS = 150;
    private static final int OTHER = 0xFF98A2B3;

    private final ModePlotData data;
    private final List<String> modeKeys = new ArrayList<>();
    private final List<String> classes;

    /** Colours a sample of rows by cluster, or else by label if there are only a few labels. */
    ModeLegend(ModePlotData data, int[] sample) {
        this.data = data;
        Clustering clustering = data.clustering();
        for (int m = 0; m < data.shownModes().size(); m++) {
            modeKeys.add(
                    clustering != null
                            ? NumberText.count(clustering.size(m), "row")
                            : "value " + NumberText.brief(data.modes().get(m).value(), 4));
        }
        List<String> labels = Arrays.stream(sample)
                .mapToObj(data.points()::label)
                .flatMap(Optional::stream)
                .distinct()
                .sorted()
                .toList();
        boolean few = labels.size() <= ChartLayout.COLOURS && 2 * labels.size() <= sample.length;
        classes = clustering == null && few ? labels : List.of();
    }

    double width() {
        List<String> keys = new ArrayList<>(modeKeys);
        classes.forEach(label -> keys.add(PlotCanvas.fit(label, LABEL_PIXELS, 12)));
        return ChartLayout.legendWidth(keys);
    }

    /** Returns the colour of a row's group, or {@code plain} if the rows are not grouped. */
    int colour(int row, int plain) {
        Clustering clustering = data.clustering();
        if (clustering != null) {
            return clusterColour(clustering.cluster(row));
        }
        int index = data.points().label(row).map(classes::indexOf).orElse(-1);
        return index < 0 ? plain : ChartLayout.colour(index);
    }

    private static int clusterColour(int cluster) {
        return cluster < ChartLayout.COLOURS ? ChartLayout.colour(cluster) : OTHER;
    }

    /** Draws the rows that lie within the axes; fainter and smaller the more there are. */
    void scatter(ChartLayout chart, int[] sample, double[][] positions, int plain) {
        double crowding = Math.min(1, sample.length / 2000.0);
        for (int i = 0; i < sample.length; i++) {
            if (chart.shows(positions[i][0], positions[i][1])) {
                int colour = PlotCanvas.translucent(colour(sample[i], plain), 0.8 - 0.25 * crowding);
                chart.canvas().dot(chart.x(positions[i][0]), chart.y(positions[i][1]), 2.8 - 1.1 * crowding, colour);
            }
        }
    }

    /** Puts a badge {@code lift} pixels above each mode's position, and writes the key. */
    void mark(ChartLayout chart, double[][] positions, double lift) {
        // The best mode goes last, so that it is on top.
        for (int m = positions.length - 1; m >= 0; m--) {
            badge(chart.canvas(), chart.x(positions[m][0]), chart.y(positions[m][1]) - lift, m);
        }
        int listed = Math.min(modeKeys.size(), MOST_KEYS - 1 - classes.size());
        for (int m = 0; m < listed; m++) {
            badge(chart.canvas(), chart.keyX(), chart.key(modeKeys.get(m)), m);
        }
        if (data.modes().size() > listed) {
            chart.key(NumberText.count(data.modes().size() - listed) + " more");
        }
        for (int c = 0; c < classes.size(); c++) {
            double y = chart.key(PlotCanvas.fit(classes.get(c), LABEL_PIXELS, 12));
            chart.canvas().dot(chart.keyX(), y, 4, ChartLayout.colour(c));
        }
    }

    private void badge(PlotCanvas canvas, double x, double y, int mode) {
        int fill = data.clustering() != null ? clusterColour(mode) : PlotCanvas.INK;
        canvas.dot(x, y, BADGE + 1.25, PlotCanvas.WHITE);
        canvas.dot(x, y, BADGE, fill);
        canvas.text(x, y + 3.7, Integer.toString(mode + 1), 10.5, PlotCanvas.WHITE, Anchor.MIDDLE);
    }
}
