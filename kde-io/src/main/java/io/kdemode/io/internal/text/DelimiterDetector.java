package io.kdemode.io.internal.text;

import io.kdemode.io.internal.number.NumberListParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Detects the delimiter of a text. */
final class DelimiterDetector {
    /** In the order of trial: those that are rarest within cells come first. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

    /** Those that are tried again if a delimiter fits the rows, but leaves the first line whole. */
    private static final List<Character> RIVALS = List.of(';', '|', ',', CsvTokenizer.BLANKS);

    private DelimiterDetector() {}

    /** A delimiter and the lines as it splits them, without comments. */
    private record Trial(char delimiter, List<SampleLine> lines, List<SampleLine> numeric, int width) {
        static Trial of(TextPrefix head, char delimiter) throws IOException {
            List<SampleLine> all = TrailingComments.removeAll(head.lines(delimiter, false));
            List<SampleLine> lines = all.stream().filter(line -> !line.hashed()).toList();
            // Every row may begin with a #, as colours do.
            List<SampleLine> numeric = (lines.size() > 1 ? lines : all)
                    .stream().filter(SampleLine::hasNumber).toList();
            if (numeric.isEmpty()) {
                numeric = lines.stream().filter(SampleLine::hasNumber).toList();
            }
            return new Trial(delimiter, lines, numeric, SampleLine.commonWidth(numeric));
        }

        boolean hasEqualWidths() {
            return !lines.isEmpty() && lines.stream().allMatch(line -> line.width() == width);
        }

        boolean splitsHeaderAndRowsAlike() {
            // Blanks also split "1, 2", but leave the true delimiter at the end of a number.
            long clean = numeric.stream()
                    .filter(line -> delimiter != CsvTokenizer.BLANKS
                            || (hasPlainNumber(line)
                                    && Arrays.stream(line.cells()).noneMatch(cell -> cell.matches(".*\\d[,;|]"))))
                    .count();
            return fits() && hasEqualWidths() && !lines.get(0).hasNumber() && 2 * clean > numeric.size();
        }

        /** Tells whether it splits at least half of the lines with digits, into cells of which some are numbers. */
        boolean fits() {
            long split = numeric.stream()
                    .filter(line -> line.trimmedWidth() > 1 && hasPlainNumber(line))
                    .count();
            long withSymbols = numeric.stream()
                    .filter(line -> line.trimmedWidth() > 1 && delimiter != ';')
                    .count();
            return width > 1
                    && 2 * Math.max(split, withSymbols)
                            >= lines.stream()
                                    .filter(DelimiterDetector::hasDigit)
                                    .count();
        }
    }

    static char detect(TextPrefix head, char decimal) throws IOException {
        if (isOneListPerLine(head)) {
            return CsvTokenizer.NONE;
        }
        Trial comma = null;
        for (char candidate : CANDIDATES) {
            if (head.contains(candidate) && (candidate != decimal || head.contains('"'))) {
                Trial trial = Trial.of(head, candidate);
                comma = candidate == ',' && candidate != decimal ? trial : null;
                if (trial.fits() || (candidate == ';' && endsRows(trial))) {
                    return overrule(trial, head);
                }
            }
        }
        if (Trial.of(head, CsvTokenizer.BLANKS).width > 1) {
            return CsvTokenizer.BLANKS;
        }
        // If only some lines have a comma, it may be a delimiter or a decimal mark. Splitting at it gives an error that
        // says so.
        return comma != null && comma.numeric.stream().anyMatch(line -> line.width() > 1) ? ',' : CsvTokenizer.NONE;
    }

    private static boolean isOneListPerLine(TextPrefix head) throws IOException {
        if (!head.contains('[') && !head.contains('(') && !head.contains('{')) {
            return false;
        }
        Trial whole = Trial.of(head, CsvTokenizer.NONE);
        return 2
                        * whole.numeric.stream()
                                .filter(line ->
                                        line.token(0) == CellKind.LIST && !NumberListParser.isBare(line.cell(0)))
                                .count()
                > whole.lines.size();
    }

    /** Returns the trial's delimiter, or another one if the trial's occurs only within cells or only aligns them. */
    private static char overrule(Trial trial, TextPrefix head) throws IOException {
        if (splitsNumbers(trial)) {
            Trial blanks = Trial.of(head, CsvTokenizer.BLANKS);
            boolean headerFits = trial.hasEqualWidths() && !trial.lines.get(0).hasNumber() && !blanks.hasEqualWidths();
            if (!headerFits && splitsBetter(blanks, trial.delimiter)) {
                return CsvTokenizer.BLANKS;
            }
        }
        if (trial.delimiter == '\t'
                && !trial.hasEqualWidths()
                && isAligned(trial, Trial.of(head, CsvTokenizer.BLANKS))) {
            return CsvTokenizer.BLANKS;
        }
        if (!trial.lines.isEmpty() && trial.lines.get(0).width() == 1) {
            boolean headerBelowTitle =
                    trial.lines.stream().anyMatch(line -> line.width() == trial.width && !line.hasNumber());
            for (char rival : RIVALS) {
                boolean ruledOut = rival == trial.delimiter
                        || (rival == CsvTokenizer.BLANKS && (headerBelowTitle || trial.delimiter == '\t'));
                if (!ruledOut && head.contains(rival) && Trial.of(head, rival).splitsHeaderAndRowsAlike()) {
                    return rival;
                }
            }
        }
        return trial.delimiter;
    }

    /** Tells whether lines differ only in the tabs and blanks that stand between their cells. */
    private static boolean isAligned(Trial tabs, Trial blanks) {
        return blanks.hasEqualWidths()
                && (blanks.numeric.stream()
                                .allMatch(line -> Arrays.stream(line.tokens()).allMatch(CellKind.NUMBER::equals))
                        || tabs.lines.stream()
                                .allMatch(
                                        line -> line.filled() == blanks.width && line.trimmedWidth() == line.width()));
    }

    /** Tells whether a single column is followed by empty ones. */
    private static boolean endsRows(Trial trial) {
        return trial.width > 1
                && trial.numeric.stream().allMatch(line -> line.trimmedWidth() == 1 && hasPlainNumber(line));
    }

    private static boolean hasPlainNumber(SampleLine line) {
        return Arrays.asList(line.tokens()).contains(CellKind.NUMBER);
    }

    private static boolean hasDigit(SampleLine line) {
        return Arrays.stream(line.cells()).anyMatch(cell -> cell.chars().anyMatch(c -> c >= '0' && c <= '9'));
    }

    /** Tells whether many lines are left with a cell such as "5 2", as when "1,5 2,5" is split at its commas. */
    private static boolean splitsNumbers(Trial trial) {
        int count = 0;
        for (SampleLine line : trial.numeric) {
            for (int c = 0; c < line.width(); c++) {
                boolean bareList = line.token(c) == CellKind.LIST
                        && NumberListParser.isBare(line.cell(c))
                        && line.cell(c).indexOf(',') < 0;
                if ((line.token(c) == CellKind.TEXT || bareList) && areNumbers(line.cell(c))) {
                    count++;
                    break;
                }
            }
        }
        return 4 * count > trial.numeric.size();
    }

    private static boolean areNumbers(String cell) {
        return Arrays.stream(cell.split("[ \t]+", -1))
                .allMatch(word -> CellKind.of(word).isNumeric());
    }

    /** Tells whether blanks make a table in which the rival delimiter is found only within numbers and quotes. */
    private static boolean splitsBetter(Trial blanks, char rival) {
        return blanks.fits()
                && blanks.numeric.stream()
                        .allMatch(line -> IntStream.range(0, line.width())
                                .allMatch(c -> line.token(c) == CellKind.NUMBER
                                        || line.cell(c).indexOf(rival) < 0
                                        || line.cell(c).contains(" ")));
    }
}
