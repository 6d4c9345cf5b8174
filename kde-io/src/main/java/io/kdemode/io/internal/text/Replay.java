package io.kdemode.io.internal.text;

import java.util.Iterator;

/** A cursor over lines that exist already. */
final class Replay implements Records {
    private final Iterator<Line> lines;
    private Line line = Line.of(new String[0], 0, false, false);

    Replay(Iterator<Line> lines) {
        this.lines = lines;
    }

    @Override
    public boolean next() {
        boolean more = lines.hasNext();
        if (more) {
            line = lines.next();
        }
        return more;
    }

    @Override
    public int width() {
        return line.width();
    }

    @Override
    public String text(int column) {
        return line.cell(column);
    }

    @Override
    public double plain(int column, char point) {
        return Double.NaN;
    }

    @Override
    public boolean isHashed() {
        return line.hashed();
    }

    @Override
    public boolean isQuoted() {
        return line.quoted();
    }

    @Override
    public long number() {
        return line.number();
    }
}
