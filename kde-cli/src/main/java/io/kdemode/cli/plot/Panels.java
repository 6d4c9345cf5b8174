package io.kdemode.cli.plot;

import java.util.List;
import java.util.stream.IntStream;

/** Several figures as one. */
public final class Panels {
    private static final int COLUMNS = 2;

    private Panels() {}

    /** Lays one or more figures out in reading order, two to a row. */
    public static Figure of(List<Figure> panels) {
        int width = panels.stream().mapToInt(Figure::width).max().orElseThrow();
        int height = panels.stream().mapToInt(Figure::height).max().orElseThrow();
        int count = panels.size();
        Figure sheet = new Figure(width * Math.min(COLUMNS, count), height * ((count + COLUMNS - 1) / COLUMNS));
        for (int i = 0; i < count; i++) {
            int row = i / COLUMNS;
            for (Mark mark : panels.get(i).marks()) {
                sheet.marks().add(moved(mark, width * (i % COLUMNS), height * row));
            }
        }
        return sheet;
    }

    private static Mark moved(Mark mark, int dx, int dy) {
        if (mark instanceof Mark.Lines m) {
            List<double[]> parts =
                    m.parts().stream().map(xy -> moved(xy, dx, dy)).toList();
            return new Mark.Lines(parts, m.fill(), m.stroke(), m.thickness(), m.dashed());
        }
        if (mark instanceof Mark.Dot m) {
            return new Mark.Dot(m.x() + dx, m.y() + dy, m.radius(), m.colour());
        }
        if (mark instanceof Mark.Label m) {
            return new Mark.Label(m.x() + dx, m.y() + dy, m.text(), m.size(), m.colour(), m.anchor(), m.upright());
        }
        Mark.Picture m = (Mark.Picture) mark;
        return new Mark.Picture(m.x() + dx, m.y() + dy, m.width(), m.height(), m.columns(), m.pixels());
    }

    private static double[] moved(double[] xy, int dx, int dy) {
        return IntStream.range(0, xy.length)
                .mapToDouble(i -> xy[i] + (i % 2 == 0 ? dx : dy))
                .toArray();
    }
}
