package io.kdemode.io.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a comment at the end of a row, as in "1.5,2 # checked". A # in a cell that fits its column is text. */
final class TrailingComments {
    private static final Pattern HASH = Pattern.compile("\\s#");

    private TrailingComments() {}

    /**
     * Returns a row of a known table without its comment, or the same object if it has none.
     *
     * @param lastIsText whether the last of the table's {@code width} columns holds text
     */
    static SampleLine remove(SampleLine line, int width, boolean lastIsText) {
        if (!lastIsText && HASH.matcher(line.cell(width - 1)).find()) {
            return cut(line, width - 1);
        }
        int beyond = width;
        while (beyond < line.width() && line.cell(beyond).isEmpty()) {
            beyond++;
        }
        return line.cell(beyond).startsWith("#") ? cut(line, beyond) : line;
    }

    /** Removes the comments from the first lines of a table whose columns are not known yet. */
    static List<SampleLine> removeAll(List<SampleLine> lines) {
        if (lines.stream().noneMatch(SampleLine::innerHash)) {
            return lines;
        }
        List<SampleLine> plain = lines.stream()
                .filter(line -> !line.hashed() && !line.innerHash())
                .toList();
        List<SampleLine> rows = plain.stream().filter(SampleLine::hasNumber).toList();
        int headerWidth = plain.isEmpty() ? 0 : plain.get(plain.size() - 1).width();
        // A line without a # may be a title, so its width is believed only if most rows then share it.
        for (int width : new int[] {SampleLine.commonWidth(rows), headerWidth}) {
            List<SampleLine> cut = removeAll(lines, width);
            List<SampleLine> numeric = cut.stream()
                    .filter(line -> !line.hashed() && line.hasNumber())
                    .toList();
            boolean confirmed = plain.stream().anyMatch(line -> line.width() == width && !line.hasNumber());
            long agree = numeric.stream()
                    .filter(line -> line.width() == width && (confirmed || !hasLoneHash(line)))
                    .count();
            if (2 * agree > numeric.size() || (width > 0 && 2 * rows.size() >= numeric.size())) {
                return cut;
            }
        }
        return removeAll(lines, 0);
    }

    private static boolean hasLoneHash(SampleLine line) {
        return line.innerHash() && Arrays.asList(line.cells()).contains("#");
    }

    private static List<SampleLine> removeAll(List<SampleLine> lines, int width) {
        boolean lastIsText = width > 0
                && lines.stream()
                        .anyMatch(line -> !line.hashed()
                                && line.hasNumber()
                                && line.width() == width
                                && line.token(width - 1) == CellKind.TEXT
                                && !followsValue(line.cell(width - 1)));
        return lines.stream()
                .map(line -> line.innerHash() && !line.hashed() ? removeLikely(line, width, lastIsText) : line)
                .toList();
    }

    /** The {@code width} is that of the lines without a #, or 0 if there are none. */
    private static SampleLine removeLikely(SampleLine line, int width, boolean lastIsText) {
        if (line.width() == width) {
            return followsValue(line.cell(width - 1)) ? remove(line, width, lastIsText) : line;
        }
        for (int c = 0; c < line.width(); c++) {
            String cell = line.cell(c);
            boolean beyond = width > 0 && c >= width && cell.startsWith("#");
            if (beyond || cell.equals("#") || cell.startsWith("# ") || followsValue(cell)) {
                return cut(line, c);
            }
        }
        return line;
    }

    /** Tells whether a cell has a # with nothing but numbers or a missing value before it. */
    private static boolean followsValue(String cell) {
        Matcher hash = HASH.matcher(cell);
        return hash.find()
                && Arrays.stream(cell.substring(0, hash.start()).split("\\s+"))
                        .allMatch(word -> CellKind.of(word) != CellKind.TEXT);
    }

    private static SampleLine cut(SampleLine line, int column) {
        String cell = line.cell(column);
        String[] cells = Arrays.copyOf(line.cells(), cell.startsWith("#") ? column : column + 1);
        if (cells.length > column) {
            cells[column] = HASH.split(cell, 2)[0].strip();
        }
        return SampleLine.of(cells, line.number(), line.hashed(), false, line.quoted());
    }
}
