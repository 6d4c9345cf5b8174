package io.kdemode.cli.plot;

import io.kdemode.api.Neighbour;
import io.kdemode.cli.model.ImageShape;
import io.kdemode.cli.output.Numbers;
import io.kdemode.cli.plot.Figure.Anchor;
import io.kdemode.engine.Clustering;
import io.kdemode.engine.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Each mode as a picture, beside the pictures of its nearest rows. */
final class Gallery {
    private static final double MARGIN = 28;
    private static final double TILE = 84;
    private static final double PITCH = TILE + 8;
    private static final double AFTER_MODE = 10;
    private static final double BETWEEN_STRIPS = 32;
    private static final double CAPTION = 44;
    private static final double TOP = 76;

    private record Tile(double[] row, String title, String detail) {}

    private Gallery() {}

    static Figure draw(Subject subject, ImageShape shape) {
        int across = subject.shownModes().size() > 4 ? 2 : 1;
        int neighbours = across == 2 ? 4 : 7;
        List<List<Tile>> strips = strips(subject, neighbours);
        var range = strips.stream()
                .flatMap(List::stream)
                .flatMapToDouble(tile -> Arrays.stream(tile.row()))
                .summaryStatistics();
        double zoom = TILE / Math.max(shape.width(), shape.height());
        double width = zoom * shape.width();
        double height = zoom * shape.height();
        double stripWidth = (neighbours + 1) * PITCH + AFTER_MODE + BETWEEN_STRIPS;
        int down = (strips.size() + across - 1) / across;

        Figure figure = new Figure(
                (int) (2 * MARGIN + across * stripWidth - BETWEEN_STRIPS), (int) (TOP + down * (height + CAPTION) + 8));
        String shown = strips.size() < subject.modes().size() ? ", the highest " + strips.size() : "";
        figure.heading(MARGIN, subject.title() + shown + ", each beside its nearest rows", subject.subtitle());
        for (int s = 0; s < strips.size(); s++) {
            double y = TOP + Math.floorDiv(s, across) * (height + CAPTION);
            for (int t = 0; t < strips.get(s).size(); t++) {
                Tile tile = strips.get(s).get(t);
                double middle = MARGIN + s % across * stripWidth + t * PITCH + (t > 0 ? AFTER_MODE : 0) + TILE / 2;
                double x = middle - width / 2;
                int[] pixels = shape.pixels(tile.row(), range.getMin(), range.getMax());
                if (t == 0) {
                    figure.box(x - 3, y - 3, width + 6, height + 6, Figure.ORANGE, Figure.NONE, 0);
                }
                figure.picture(x, y, width, height, shape.width(), pixels);
                String title = Figure.fit(tile.title(), PITCH, 11);
                String detail = Figure.fit(tile.detail(), PITCH, 10);
                figure.text(middle, y + height + 17, title, 11, t == 0 ? Figure.ORANGE : Figure.INK, Anchor.MIDDLE);
                figure.text(middle, y + height + 30, detail, 10, Figure.MUTED, Anchor.MIDDLE);
            }
        }
        return figure;
    }

    private static List<List<Tile>> strips(Subject subject, int neighbours) {
        List<Mode> modes = subject.shownModes();
        double[][] scaled = modes.stream()
                .map(mode -> subject.estimate().toScaled(mode.location()))
                .toArray(double[][]::new);
        List<List<Neighbour>> nearest = subject.estimate().density().nearest(scaled, neighbours);
        Clustering clustering = subject.clustering();
        List<List<Tile>> strips = new ArrayList<>();
        for (int m = 0; m < modes.size(); m++) {
            Mode mode = modes.get(m);
            List<Tile> strip = new ArrayList<>();
            strip.add(
                    clustering == null
                            ? new Tile(mode.location(), "mode " + (m + 1), "value " + Numbers.brief(mode.value(), 4))
                            : new Tile(
                                    mode.location(), "cluster " + (m + 1), Numbers.count(clustering.size(m), "row")));
            for (Neighbour neighbour : nearest.get(m)) {
                int row = Math.toIntExact(neighbour.row());
                String detail = subject.points()
                        .label(row)
                        .map(label -> "label " + label)
                        .orElse("distance " + Numbers.brief(neighbour.distance(), 3));
                strip.add(new Tile(
                        subject.points().row(row), "row " + subject.names().row(row), detail));
            }
            strips.add(strip);
        }
        return strips;
    }
}
