package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Cells;
import io.kdemode.io.internal.table.Collector;
import io.kdemode.io.internal.table.Counts;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Layout;
import io.kdemode.io.internal.table.Limits;
import io.kdemode.io.internal.table.Part;
import io.kdemode.io.internal.table.Schema;
import io.kdemode.io.internal.table.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** GloVe and the text form of word2vec. A word may be anything: a number, a quote, a #, or several with blanks. */
final class WordVectors implements Cells {
    private final Tokenizer line;

    /** How many cells beyond the first belong to the word. */
    private int extra;

    private WordVectors(Tokenizer line) {
        this.line = line;
    }

    static boolean recognises(Head head) throws IOException {
        if (!head.contains(' ') || head.contains('\t')) {
            return false;
        }
        List<Line> lines = head.lines(Tokenizer.BLANKS, true);
        if (lines.isEmpty() || isCounted(lines)) {
            return !lines.isEmpty();
        }
        int width = lines.get(0).width();
        long words = lines.stream()
                .filter(line -> line.token(0) == Token.TEXT
                        && !line.hashed()
                        && !line.cell(0).startsWith("\""))
                .count();
        return width > 2
                && 2 * words > lines.size()
                && Arrays.stream(lines.get(0).cells()).skip(1).anyMatch(cell -> cell.contains("."))
                && lines.stream().allMatch(line -> line.width() == width && isVector(line, 1));
    }

    private static boolean isVector(Line line, int from) {
        return IntStream.range(from, line.width())
                .allMatch(c -> line.token(c) == Token.NUMBER && line.cell(c).indexOf(',') < 0);
    }

    private static @Nullable Counts counts(Line line) {
        return line.width() == 2 ? Counts.parse(line.cell(0) + " " + line.cell(1)) : null;
    }

    /** Two counts and then a longer row may also be a ragged table, so a word or a fraction must confirm it. */
    private static boolean isCounted(List<Line> lines) {
        Counts counts = counts(lines.get(0));
        if (counts == null || lines.size() < 2 || lines.get(1).width() != counts.dimension() + 1) {
            return false;
        }
        Line first = lines.get(1);
        return first.token(0) == Token.TEXT
                || (first.width() > 2 && first.cell(1).contains("."));
    }

    static Part read(Head head, @Nullable Boolean counted, Job job) throws IOException {
        List<Line> lines = head.lines(Tokenizer.BLANKS, true);
        if (lines.isEmpty()) {
            throw new InputException("there are no rows");
        }
        Counts counts = null;
        if (counted != null ? counted : isCounted(lines)) {
            counts = counts(lines.get(0));
            if (counts == null) {
                throw new InputException(
                        "it does not begin with the two counts of a word2vec file; try --input-format glove");
            }
        }
        int d = Limits.columns(counts != null ? counts.dimension() : Math.max(1, Line.commonWidth(lines) - 1));
        Collector collector = new Collector(Layout.of(Schema.words(d), job), job);
        WordVectors cells = new WordVectors(new Tokenizer(head.all(), Tokenizer.BLANKS, true));
        long start = counts == null ? 0 : lines.get(0).number();
        while (cells.line.next()) {
            if (cells.line.number() > start && cells.line.width() > 0 && cells.align(d)) {
                collector.add(cells);
            }
        }
        if (counts != null && counts.rows() != collector.seen()) {
            throw counts.unmet(collector.seen());
        }
        cells.line.noteEncoding(job);
        return collector.finish();
    }

    /** Finds where the numbers begin, and tells whether the line is a row and not a comment. */
    private boolean align(int d) {
        extra = line.width() - d - 1;
        if (line.isHashed() && (extra != 0 || IntStream.rangeClosed(1, d).allMatch(c -> Double.isNaN(number(c))))) {
            return false;
        }
        if (extra < 0 || (extra > 0 && !Double.isNaN(line.plain(extra, '.')))) {
            throw new InputException("line " + line.number() + " has " + Words.count(line.width() - 1L, "number")
                    + " after its word, but the others have " + d);
        }
        return true;
    }

    @Override
    public double number(int column) {
        return line.plain(column + extra, '.');
    }

    @Override
    public String text(int column) {
        if (column > 0 || extra == 0) {
            return line.text(column + extra);
        }
        return IntStream.rangeClosed(0, extra).mapToObj(line::text).collect(Collectors.joining(" "));
    }

    @Override
    public Optional<String> place() {
        return Optional.of("line " + line.number());
    }
}
