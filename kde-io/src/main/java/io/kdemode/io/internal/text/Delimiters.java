package io.kdemode.io.internal.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Works out what parts the cells of a text. */
final class Delimiters {
    /** The rarer a character is within cells, the more its presence says. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

    private Delimiters() {}

    /** A delimiter and the lines that it makes, without comments. */
    private record Trial(char delimiter, List<Line> lines, List<Line> numeric, int width) {
        static Trial of(Head head, char delimiter) throws IOException {
            List<Line> all = head.lines(delimiter, false);
            List<Line> lines = all.stream().filter(line -> !line.hashed()).toList();
            // Every row may begin with a #, as colours do.
            List<Line> numeric = (lines.size() > 1 ? lines : all)
                    .stream().filter(Line::hasNumber).toList();
            if (numeric.isEmpty()) {
                numeric = lines.stream().filter(Line::hasNumber).toList();
            }
            return new Trial(delimiter, lines, numeric, Line.commonWidth(numeric));
        }

        boolean isEven() {
            return !lines.isEmpty() && lines.stream().allMatch(line -> line.width() == width);
        }

        /** Tells whether it splits at least half of the lines with digits, into cells of which some are numbers. */
        boolean fits() {
            long split = numeric.stream()
                    .filter(line -> line.reach() > 1 && hasPlainNumber(line))
                    .count();
            long adorned = numeric.stream()
                    .filter(line -> line.reach() > 1 && delimiter != ';')
                    .count();
            return width > 1
                    && 2 * Math.max(split, adorned)
                            >= lines.stream().filter(Delimiters::hasDigit).count();
        }
    }

    static char detect(Head head, char decimal) throws IOException {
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
        if (Trial.of(head, Tokenizer.BLANKS).width > 1) {
            return Tokenizer.BLANKS;
        }
        // Stray commas in one column are as likely to be ragged rows as decimal marks, so let them be reported.
        return comma != null && comma.numeric.stream().anyMatch(line -> line.width() > 1) ? ',' : Tokenizer.NONE;
    }

    /** Returns a delimiter that fits, unless it turns out to stand within the cells of another or just to align them. */
    private static char overrule(Trial trial, Head head) throws IOException {
        if (splitsNumbers(trial) && parts(Trial.of(head, Tokenizer.BLANKS), trial.delimiter)) {
            return Tokenizer.BLANKS;
        }
        if (trial.delimiter == '\t' && !trial.isEven() && isAligned(trial, Trial.of(head, Tokenizer.BLANKS))) {
            return Tokenizer.BLANKS;
        }
        if (trial.delimiter != ','
                && !trial.lines.isEmpty()
                && trial.lines.get(0).width() == 1
                && head.contains(',')) {
            Trial commas = Trial.of(head, ',');
            if (commas.fits() && commas.isEven() && !commas.lines.get(0).hasNumber()) {
                return ',';
            }
        }
        return trial.delimiter;
    }

    /** Tells whether lines differ only in the tabs and blanks that stand between their cells. */
    private static boolean isAligned(Trial tabs, Trial blanks) {
        return blanks.isEven()
                && (blanks.numeric.stream()
                                .allMatch(line -> Arrays.stream(line.tokens()).allMatch(Token.NUMBER::equals))
                        || tabs.lines.stream()
                                .allMatch(line -> line.filled() == blanks.width && line.reach() == line.width()));
    }

    /** Tells whether a single column is followed by empty ones. */
    private static boolean endsRows(Trial trial) {
        return trial.width > 1 && trial.numeric.stream().allMatch(line -> line.reach() == 1 && hasPlainNumber(line));
    }

    private static boolean hasPlainNumber(Line line) {
        return Arrays.asList(line.tokens()).contains(Token.NUMBER);
    }

    private static boolean hasDigit(Line line) {
        return Arrays.stream(line.cells()).anyMatch(cell -> cell.chars().anyMatch(c -> c >= '0' && c <= '9'));
    }

    /** Tells whether many lines are left with a cell such as "5 2", as when "1,5 2,5" is split at its commas. */
    private static boolean splitsNumbers(Trial trial) {
        int count = 0;
        for (Line line : trial.numeric) {
            for (int c = 0; c < line.width(); c++) {
                if (line.token(c) == Token.TEXT && areNumbers(line.cell(c))) {
                    count++;
                    break;
                }
            }
        }
        return 4 * count > trial.numeric.size();
    }

    private static boolean areNumbers(String cell) {
        return Arrays.stream(cell.split("[ \t]+", -1))
                .allMatch(word -> Token.of(word).isNumeric());
    }

    /** Tells whether blanks make a table in which the rival delimiter is found only within numbers and quotes. */
    private static boolean parts(Trial blanks, char rival) {
        return blanks.fits()
                && blanks.numeric.stream()
                        .allMatch(line -> IntStream.range(0, line.width())
                                .allMatch(c -> line.token(c) == Token.NUMBER
                                        || line.cell(c).indexOf(rival) < 0
                                        || line.cell(c).contains(" ")));
    }
}
