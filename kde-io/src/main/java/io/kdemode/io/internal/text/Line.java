package io.kdemode.io.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A line that is kept for study, with what each of its cells looks like. */
record Line(String[] cells, Token[] tokens, long number, boolean hashed, boolean quoted) {
    /** A sample ends at this many lines, or at {@link #SAMPLE_CELLS} once it has {@link #FEWEST} lines. */
    static final int SAMPLE = 200;

    static final int FEWEST = 5;
    private static final int SAMPLE_CELLS = 1 << 17;
    private static final int SAMPLE_COMMENTS = 10_000;

    static Line of(String[] cells, long number, boolean hashed, boolean quoted) {
        Token[] tokens = new Token[cells.length];
        for (int c = 0; c < cells.length; c++) {
            tokens[c] = Token.of(cells[c]);
        }
        return new Line(cells, tokens, number, hashed && tokens[0] != Token.MISSING, quoted);
    }

    static Line of(Records records) {
        String[] cells = new String[records.width()];
        for (int c = 0; c < cells.length; c++) {
            cells[c] = records.text(c);
        }
        return of(cells, records.number(), records.isHashed(), records.isQuoted());
    }

    /** Consumes the first lines that hold something. Comments are kept, but do not count towards the sample. */
    static List<Line> sample(Records records) throws IOException {
        List<Line> lines = new ArrayList<>();
        int rows = 0;
        long cells = 0;
        while (rows < SAMPLE && (rows < FEWEST || cells < SAMPLE_CELLS) && records.next()) {
            if (!records.isBlank()) {
                Line line = of(records);
                lines.add(line);
                if (!line.hashed || lines.size() > SAMPLE_COMMENTS) {
                    rows++;
                    cells += line.width();
                }
            }
        }
        return lines;
    }

    int width() {
        return cells.length;
    }

    String cell(int column) {
        return column < cells.length ? cells[column] : "";
    }

    Token token(int column) {
        return column < cells.length ? tokens[column] : Token.MISSING;
    }

    boolean hasNumber() {
        for (Token token : tokens) {
            if (token.isNumeric()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the width without the empty cells at the end. */
    int reach() {
        int reach = cells.length;
        while (reach > 0 && cells[reach - 1].isEmpty()) {
            reach--;
        }
        return reach;
    }

    /** Returns the number of cells that are not empty. */
    int filled() {
        return (int) Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count();
    }

    /** Returns the width that most lines have. Of equally common widths, the first to appear wins. */
    static int commonWidth(List<Line> lines) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        lines.forEach(line -> counts.merge(line.width(), 1, Integer::sum));
        return counts.isEmpty()
                ? 0
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }
}
