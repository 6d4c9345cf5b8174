package io.kdemode.report.internal.plot;

import java.util.List;
import java.util.stream.IntStream;

/** Combines several plots on one canvas. */
final class PanelGrid {
    private static final int COLUMNS = 2;

    private PanelGrid() {}

    /** Lays one or more plots out in reading order, two to a row. */
    static PlotCanvas of(List<PlotCanvas> panels) {
        int width = panels.stream().mapToInt(PlotCanvas::width).max().orElseThrow();
        int height = panels.stream().mapToInt(PlotCanvas::height).max().orElseThrow();
        int count = panels.size();
        PlotCanvas sheet = new PlotCanvas(width * Math.min(COLUMNS, count), height * ((count + COLUMNS - 1) / COLUMNS));
        for (int i = 0; i < count; i++) {
            for (DrawnShape shape : panels.get(i).shapes()) {
                sheet.shapes().add(moved(shape, width * (i % COLUMNS), height * Math.floorDiv(i, COLUMNS)));
            }
        }
        return sheet;
    }

    private static DrawnShape moved(DrawnShape shape, int dx, int dy) {
        if (shape instanceof DrawnShape.Lines m) {
            var parts = m.parts().stream().map(xy -> moved(xy, dx, dy)).toList();
            return new DrawnShape.Lines(parts, m.fill(), m.stroke(), m.thickness(), m.dashed());
        }
        if (shape instanceof DrawnShape.Dot m) {
            return new DrawnShape.Dot(m.x() + dx, m.y() + dy, m.radius(), m.colour());
        }
        if (shape instanceof DrawnShape.Label m) {
            return new DrawnShape.Label(
                    m.x() + dx, m.y() + dy, m.text(), m.size(), m.colour(), m.anchor(), m.upright());
        }
        DrawnShape.Picture m = (DrawnShape.Picture) shape;
        return new DrawnShape.Picture(m.x() + dx, m.y() + dy, m.width(), m.height(), m.columns(), m.pixels());
    }

    private static double[] moved(double[] xy, int dx, int dy) {
        return IntStream.range(0, xy.length)
                .mapToDouble(i -> xy[i] + (i % 2 == 0 ? dx : dy))
                .toArray();
    }
}
