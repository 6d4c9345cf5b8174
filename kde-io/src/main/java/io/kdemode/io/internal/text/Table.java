package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.store.Labels;
import io.kdemode.io.internal.table.Cells;
import io.kdemode.io.internal.table.Collector;
import io.kdemode.io.internal.table.Column.Kind;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Layout;
import io.kdemode.io.internal.table.Part;
import io.kdemode.io.internal.table.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a table without types: works out its outline from the first lines, and then holds every line to it. */
final class Table implements Cells {
    /** Stands for the delimiter of a spreadsheet, whose cells are apart already and whose rows end at their last value. */
    static final char CELLS = '\0';

    private static final int MAX_REMARKS = 3;

    private final Outline outline;
    private final char delimiter;
    private final Job job;
    private final Notation notation;

    /** For each column that was taken for text: by how many its numbers outnumber its words, and its first word. */
    private final long[] surplus;

    private final String[] firstWord;
    /** The name of the first coordinate, if that is a number. */
    private final double firstName;

    private Layout layout;
    private Collector collector;
    private Records line;
    private long firstLine;
    private long remarks;

    /** The last line that was a row, a header or a comment. */
    private long lastLine;

    private Table(Outline outline, Records line, char delimiter, Job job) {
        this.outline = outline;
        this.line = line;
        this.delimiter = delimiter;
        this.job = job;
        layout = Layout.of(outline.schema(), job);
        collector = new Collector(layout, job);
        firstName = Spelling.guess(outline.schema().get(layout.coordinates()[0]).name());
        surplus = new long[outline.schema().width()];
        firstWord = new String[surplus.length];
        notation = new Notation(job, delimiter == CELLS || delimiter == Tokenizer.NONE ? '.' : '\0');
        int[] numeric = IntStream.concat(Arrays.stream(layout.coordinates()), IntStream.of(layout.weight()))
                .filter(c -> c >= 0 && layout.schema().get(c).kind() != Kind.LIST)
                .toArray();
        notation.learn(outline.body().rows(), numeric, delimiter == ';');
    }

    static Part read(Records records, char delimiter, Job job) throws IOException {
        List<Line> sample = Line.sample(records);
        if (!job.alone()
                && sample.size() == 1
                && Arrays.stream(sample.get(0).tokens()).allMatch(Token.TEXT::equals)) {
            return Part.empty(job);
        }
        Table table = new Table(Outline.of(sample, delimiter, job), records, delimiter, job);
        table.consume(new Replay(sample.iterator()));
        table.consume(records);
        table.refuseLostNumbers();
        return table.collector.finish();
    }

    private void consume(Records records) throws IOException {
        line = records;
        while (line.next()) {
            if (line.number() <= outline.start() || line.isBlank() || isRemark()) {
                continue;
            }
            lastLine = line.number();
            if (!isComment() && !isHeading()) {
                requireWidth();
                if (firstLine == 0) {
                    firstLine = line.number();
                }
                watchGuesses();
                collector.add(this);
            }
        }
    }

    /** Skips prose that an empty line sets off from the rows above it, such as a source or the next block's title. */
    private boolean isRemark() {
        if (line.number() == lastLine + 1
                || firstLine == 0
                || surplus.length == 1
                || line.isHashed()
                || beginsAsRow()) {
            return false;
        }
        Line remark = Line.of(line);
        boolean prose = remark.filled() == 1
                ? Arrays.asList(remark.tokens()).contains(Token.TEXT)
                : delimiter == Tokenizer.BLANKS && !remark.hasNumber() && remark.width() != surplus.length;
        if (prose && remarks++ < MAX_REMARKS) {
            job.note("skipped the remark on " + place().orElseThrow() + ", "
                    + Words.quote(String.join(" ", remark.cells()).strip())
                    + (remarks == MAX_REMARKS ? ", and any more like it" : ""));
        }
        return prose;
    }

    /** Tells quickly, from its first coordinate, that a line is nothing but a row. */
    private boolean beginsAsRow() {
        return !Double.isNaN(line.plain(layout.coordinates()[0], notation.point()));
    }

    private boolean isComment() {
        if (!line.isHashed()) {
            return false;
        }
        Line hashed = Line.of(line);
        if (hashed.hashed()
                && outline.hashedRows()
                && Outline.isTag(hashed)
                && outline.body().accepts(hashed)) {
            job.note(
                    "lines that begin with # and fit the columns are read as rows; put a blank after the # of a comment");
            return false;
        }
        if (collector.seen() > 0 && String.join(" ", hashed.cells()).startsWith("# Adaptation terminated")) {
            job.note("the rows before line " + line.number() + " include Stan's warm-up draws");
        }
        return hashed.hashed();
    }

    /** Skips a header that recurs, as it does in files that were joined end to end, and a line of units below it. */
    private boolean isHeading() {
        Line header = outline.header();
        if (header == null || (beginsAsRow() && line.plain(layout.coordinates()[0], notation.point()) != firstName)) {
            return false;
        }
        if (firstLine == 0 && Heading.isUnits(Line.of(line))) {
            job.note("skipped the units on line " + line.number());
            return true;
        }
        if (firstLine == 0 && Heading.isRule(Line.of(line))) {
            job.note("skipped the dashes on line " + line.number());
            return true;
        }
        for (int c = 0; c < Math.max(line.width(), header.width()); c++) {
            if (!line.text(c).equals(header.cell(c))) {
                return false;
            }
        }
        // A short header of numbers could be a row too.
        if (header.hasNumber()
                && header.width() < FirstRow.LONG_RUN
                && !header.cell(0).isEmpty()) {
            return false;
        }
        job.note("skipped lines that repeat the header");
        return true;
    }

    private void requireWidth() {
        int width = outline.schema().width();
        boolean fits = line.width() >= width || delimiter == CELLS;
        for (int c = width; c < line.width() && fits; c++) {
            if (delimiter == Tokenizer.BLANKS && line.text(c).startsWith("#")) {
                break;
            }
            fits = line.text(c).isEmpty();
        }
        if (!fits) {
            // A header of two names shows that the comma parts columns.
            boolean mayBeOneColumn = Math.max(width, line.width()) == 2 && (width == 1 || outline.header() == null);
            String hint = delimiter != ','
                    ? ""
                    : mayBeOneColumn
                            ? Outline.COMMA_HINT
                            : line.width() > width ? "; a cell with a comma in it needs quotes" : "";
            throw new InputException("row " + (collector.seen() + 1) + " (" + place().orElseThrow() + ") has "
                    + Words.count(line.width(), "column") + ", but the table has " + width + hint);
        }
    }

    /** The sample may have misled: a column that began empty or with words may hold numbers farther down. */
    private void watchGuesses() {
        for (int c : layout.guessed()) {
            Token token = line.isWord(c) ? Token.TEXT : Token.of(line.text(c));
            if (token == Token.TEXT || token == Token.LIST) {
                surplus[c]--;
                if (firstWord[c] == null) {
                    firstWord[c] = collector.where(this, c) + ": " + Words.quote(line.text(c));
                }
            } else if (token.isNumeric()
                    && firstWord[c] == null
                    && layout.schema().get(c).kind() == Kind.EMPTY) {
                admit(c);
            } else if (token.isNumeric()) {
                surplus[c]++;
            }
        }
    }

    /** Makes a coordinate of a column that was empty so far. Every earlier row lacks it, so none of them is kept. */
    private void admit(int column) {
        long earlier = collector.seen();
        layout = Layout.of(layout.schema().with(column, Kind.NUMBER), job);
        collector = new Collector(layout, job);
        Records current = line;
        line = new Replay(outline.body().rows().iterator());
        try {
            line.next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (long i = 0; i < earlier; i++) {
            collector.reject(this, column);
        }
        line = current;
    }

    private void refuseLostNumbers() {
        for (int c : layout.guessed()) {
            if (surplus[c] > 0) {
                throw new InputException(firstWord[c]
                        + " is not a number, though most of the column's cells are; name the column in --label or --exclude,"
                        + " or in --columns with --missing drop");
            }
        }
    }

    @Override
    public double number(int column) {
        double value = line.plain(column, notation.point());
        return Double.isNaN(value) ? spelled(column) : value;
    }

    private double spelled(int column) {
        try {
            return notation.parse(line.text(column));
        } catch (InputException e) {
            throw new InputException(collector.where(this, column) + ": " + e.getMessage(), e);
        }
    }

    @Override
    public String text(int column) {
        return line.text(column);
    }

    @Override
    public void label(int column, Labels labels) {
        line.label(column, labels);
    }

    @Override
    public boolean list(int column, double[] target, int offset) {
        double[] list = Brackets.parse(line.text(column));
        if (list == null) {
            return false;
        }
        collector.requireSpan(this, column, list.length);
        System.arraycopy(list, 0, target, offset, list.length);
        return Arrays.stream(list).allMatch(Double::isFinite);
    }

    @Override
    public Optional<String> place() {
        return Optional.of((delimiter == CELLS ? "sheet row " : "line ") + line.number());
    }
}
