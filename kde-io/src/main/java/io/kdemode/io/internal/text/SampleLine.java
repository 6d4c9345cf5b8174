package io.kdemode.io.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One of the first lines of a table, with the kind of each of its cells. */
record SampleLine(String[] cells, CellKind[] tokens, long number, boolean hashed, boolean quoted) {
    /** A sample ends at this many lines, or at {@link #SAMPLE_CELLS} once it has {@link #FEWEST} lines. */
    static final int SAMPLE = 200;

    static final int FEWEST = 5;
    private static final int SAMPLE_CELLS = 1 << 17;
    private static final int SAMPLE_COMMENTS = 10_000;

    static SampleLine of(String[] cells, long number, boolean hashed, boolean quoted) {
        CellKind[] tokens = Arrays.stream(cells).map(CellKind::of).toArray(CellKind[]::new);
        return new SampleLine(cells, tokens, number, hashed && tokens[0] != CellKind.MISSING, quoted);
    }

    static SampleLine of(LineCursor records) {
        String[] cells = new String[records.width()];
        Arrays.setAll(cells, records::text);
        return of(cells, records.number(), records.startsWithHash(), records.isQuoted());
    }

    /** Consumes the first lines that are not blank. Comments are kept, but do not count towards the sample. */
    static List<SampleLine> sample(LineCursor records) throws IOException {
        List<SampleLine> lines = new ArrayList<>();
        int rows = 0;
        long cells = 0;
        while (rows < SAMPLE && (rows < FEWEST || cells < SAMPLE_CELLS) && records.next()) {
            if (!records.isBlank()) {
                SampleLine line = of(records);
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

    CellKind token(int column) {
        return column < cells.length ? tokens[column] : CellKind.MISSING;
    }

    boolean hasNumber() {
        return Arrays.stream(tokens).anyMatch(CellKind::isNumeric);
    }

    /** Returns the width without the empty cells at the end. */
    int trimmedWidth() {
        int trimmedWidth = cells.length;
        while (trimmedWidth > 0 && cells[trimmedWidth - 1].isEmpty()) {
            trimmedWidth--;
        }
        return trimmedWidth;
    }

    /** Returns the number of cells that are not empty. */
    int filled() {
        return (int) Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count();
    }

    /** Returns the width that most lines have. Of equally common widths, the first to appear wins. */
    static int commonWidth(List<SampleLine> lines) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        lines.forEach(line -> counts.merge(line.width(), 1, Integer::sum));
        return counts.isEmpty()
                ? 0
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }
}
