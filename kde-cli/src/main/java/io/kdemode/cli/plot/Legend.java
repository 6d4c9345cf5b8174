package io.kdemode.cli.plot;

import io.kdemode.cli.output.Numbers;
import io.kdemode.cli.plot.Figure.Anchor;
import io.kdemode.engine.Clustering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The colours of rows and the numbered badges of modes, and the key that explains both. */
final class Legend {
    private static final int MOST_KEYS = 22;
    private static final double BADGE = 9;
    private static final double LABEL_PIXELS = 150;
    private static final int OTHER = 0xFF98A2B3;

    private final Subject subject;
    private final List<String> modeKeys = new ArrayList<>();
    private final List<String> classes;

    /** Colours a sample of rows by cluster, or else by label if there are only a few labels. */
    Legend(Subject subject, int[] sample) {
        this.subject = subject;
        Clustering clustering = subject.clustering();
        for (int m = 0; m < subject.shownModes().size(); m++) {
            modeKeys.add(
                    clustering != null
                            ? Numbers.count(clustering.size(m), "row")
                            : "value " + Numbers.brief(subject.modes().get(m).value(), 4));
        }
        List<String> labels = Arrays.stream(sample)
                .mapToObj(subject.points()::label)
                .flatMap(Optional::stream)
                .distinct()
                .sorted()
                .toList();
        boolean few = labels.size() <= Chart.COLOURS && 2 * labels.size() <= sample.length;
        classes = clustering == null && few ? labels : List.of();
    }

    double width() {
        List<String> keys = new ArrayList<>(modeKeys);
        classes.forEach(label -> keys.add(Figure.fit(label, LABEL_PIXELS, 12)));
        return Chart.legendWidth(keys);
    }

    /** Returns the colour of a row's group, or {@code plain} if the rows are not grouped. */
    int colour(int row, int plain) {
        Clustering clustering = subject.clustering();
        if (clustering != null) {
            return clusterColour(clustering.cluster(row));
        }
        int index = subject.points().label(row).map(classes::indexOf).orElse(-1);
        return index < 0 ? plain : Chart.colour(index);
    }

    private static int clusterColour(int cluster) {
        return cluster < Chart.COLOURS ? Chart.colour(cluster) : OTHER;
    }

    /** Draws the rows that lie within the axes; fainter and smaller the more there are. */
    void scatter(Chart chart, int[] sample, double[][] positions, int plain) {
        double crowding = Math.min(1, sample.length / 2000.0);
        for (int i = 0; i < sample.length; i++) {
            if (chart.shows(positions[i][0], positions[i][1])) {
                int colour = Figure.translucent(colour(sample[i], plain), 0.8 - 0.25 * crowding);
                chart.figure().dot(chart.x(positions[i][0]), chart.y(positions[i][1]), 2.8 - 1.1 * crowding, colour);
            }
        }
    }

    /** Puts a badge {@code lift} pixels above each mode's position, and writes the key. */
    void mark(Chart chart, double[][] positions, double lift) {
        // The best mode goes last, so that it is on top.
        for (int m = positions.length - 1; m >= 0; m--) {
            badge(chart.figure(), chart.x(positions[m][0]), chart.y(positions[m][1]) - lift, m);
        }
        int listed = Math.min(modeKeys.size(), MOST_KEYS - 1 - classes.size());
        for (int m = 0; m < listed; m++) {
            badge(chart.figure(), chart.keyX(), chart.key(modeKeys.get(m)), m);
        }
        if (subject.modes().size() > listed) {
            chart.key(Numbers.count(subject.modes().size() - listed) + " more");
        }
        for (int c = 0; c < classes.size(); c++) {
            double y = chart.key(Figure.fit(classes.get(c), LABEL_PIXELS, 12));
            chart.figure().dot(chart.keyX(), y, 4, Chart.colour(c));
        }
    }

    private void badge(Figure figure, double x, double y, int mode) {
        int fill = subject.clustering() != null ? clusterColour(mode) : Figure.INK;
        figure.dot(x, y, BADGE + 1.25, Figure.WHITE);
        figure.dot(x, y, BADGE, fill);
        figure.text(x, y + 3.7, Integer.toString(mode + 1), 10.5, Figure.WHITE, Anchor.MIDDLE);
    }
}
