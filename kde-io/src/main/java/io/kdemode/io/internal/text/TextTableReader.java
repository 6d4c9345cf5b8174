package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.number.LocaleNumbers;
import io.kdemode.io.internal.number.NumberListParser;
import io.kdemode.io.internal.store.LabelStore;
import io.kdemode.io.internal.table.ColumnRoles;
import io.kdemode.io.internal.table.FileColumn.Kind;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.table.RowCells;
import io.kdemode.io.internal.table.RowCollector;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads delimited text or a sheet: infers the dialect from the first lines, and then checks every line against it. */
final class TextTableReader implements RowCells {
    /** The delimiter value for a sheet, whose rows are already split and end at their last value. */
    static final char CELLS = '\0';

    private static final int MAX_REMARKS = 3;

    private final CsvDialect dialect;
    private final char delimiter;
    private final ReadJob job;
    private final DecimalMark decimalMark;

    /** For each column that was taken for text: by how many its numbers outnumber its words, and its first word. */
    private final long[] numbersOverWords;

    private final String[] firstWord;
    /** The name of the first coordinate, if that is a number. */
    private final double firstName;

    private ColumnRoles roles;
    private RowCollector collector;
    private LineCursor line;
    private long firstLine;
    private long remarks;

    /** The last line that was a row, a header or a comment. */
    private long lastLine;

    private TextTableReader(CsvDialect dialect, LineCursor line, char delimiter, ReadJob job) {
        this.dialect = dialect;
        this.line = line;
        this.delimiter = delimiter;
        this.job = job;
        roles = ColumnRoles.of(dialect.schema(), job);
        collector = new RowCollector(roles, job);
        firstName =
                LocaleNumbers.guess(dialect.schema().get(roles.coordinates()[0]).name());
        numbersOverWords = new long[dialect.schema().width()];
        firstWord = new String[numbersOverWords.length];
        decimalMark = new DecimalMark(job, delimiter == CELLS || delimiter == CsvTokenizer.NONE ? '.' : '\0');
        int[] numeric = IntStream.concat(Arrays.stream(roles.coordinates()), IntStream.of(roles.weight()))
                .filter(c -> c >= 0 && roles.schema().get(c).kind() != Kind.LIST)
                .toArray();
        decimalMark.learn(dialect.body().rows(), numeric, delimiter == ';');
    }

    static FileRows read(LineCursor records, char delimiter, ReadJob job) throws IOException {
        List<SampleLine> sample = SampleLine.sample(records);
        if (!job.alone()
                && sample.size() == 1
                && Arrays.stream(sample.get(0).tokens()).allMatch(CellKind.TEXT::equals)) {
            return FileRows.empty(job);
        }
        TextTableReader table = new TextTableReader(CsvDialect.of(sample, delimiter, job), records, delimiter, job);
        table.consume(new SampleCursor(sample.iterator()));
        table.consume(records);
        table.refuseLostNumbers();
        return table.collector.finish();
    }

    private void consume(LineCursor records) throws IOException {
        line = records;
        while (line.next()) {
            if (line.number() <= dialect.start() || line.isBlank() || isRemark()) {
                continue;
            }
            lastLine = line.number();
            if (!isComment() && !isHeading()) {
                requireWidth();
                if (firstLine == 0) {
                    firstLine = line.number();
                }
                watchPresumedText();
                collector.add(this);
            }
        }
    }

    /** Tells whether the line is prose below an empty line, such as a source or the next block's title. */
    private boolean isRemark() {
        if (line.number() == lastLine + 1
                || firstLine == 0
                || numbersOverWords.length == 1
                || line.startsWithHash()
                || beginsAsRow()) {
            return false;
        }
        SampleLine remark = SampleLine.of(line);
        boolean prose = remark.filled() == 1
                ? Arrays.asList(remark.tokens()).contains(CellKind.TEXT)
                : delimiter == CsvTokenizer.BLANKS && !remark.hasNumber() && remark.width() != numbersOverWords.length;
        if (prose && remarks++ < MAX_REMARKS) {
            job.note("skipped the remark on " + place().orElseThrow() + ", "
                    + MessageText.quote(String.join(" ", remark.cells()).strip())
                    + (remarks == MAX_REMARKS ? ", and any more like it" : ""));
        }
        return prose;
    }

    /** Tells quickly, from its first coordinate, that a line is a data row. */
    private boolean beginsAsRow() {
        return !Double.isNaN(line.plainNumber(roles.coordinates()[0], decimalMark.point()));
    }

    private boolean isComment() {
        if (!line.startsWithHash()) {
            return false;
        }
        SampleLine hashed = SampleLine.of(line);
        if (hashed.hashed()
                && dialect.hashedRows()
                && CsvDialect.isTag(hashed)
                && dialect.body().accepts(hashed)) {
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
        SampleLine header = dialect.header();
        if (header == null
                || (beginsAsRow() && line.plainNumber(roles.coordinates()[0], decimalMark.point()) != firstName)) {
            return false;
        }
        if (firstLine == 0 && TableHeader.isUnits(SampleLine.of(line))) {
            job.note("skipped the units on line " + line.number());
            return true;
        }
        if (firstLine == 0 && TableHeader.isDashes(SampleLine.of(line))) {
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
                && header.width() < NumericHeaderDetector.LONG_RUN
                && !header.cell(0).isEmpty()) {
            return false;
        }
        job.note("skipped lines that repeat the header");
        return true;
    }

    private void requireWidth() {
        int width = dialect.schema().width();
        boolean fits = line.width() >= width || delimiter == CELLS;
        for (int c = width; c < line.width() && fits; c++) {
            if (delimiter == CsvTokenizer.BLANKS && line.text(c).startsWith("#")) {
                break;
            }
            fits = line.text(c).isEmpty();
        }
        if (!fits) {
            // A header of two names shows that the comma parts columns.
            boolean mayBeOneColumn = Math.max(width, line.width()) == 2 && (width == 1 || dialect.header() == null);
            String hint = delimiter != ','
                    ? ""
                    : mayBeOneColumn
                            ? CsvDialect.COMMA_HINT
                            : line.width() > width ? "; a cell with a comma in it needs quotes" : "";
            throw new InputException("row " + (collector.seen() + 1) + " (" + place().orElseThrow() + ") has "
                    + MessageText.count(line.width(), "column") + ", but the table has " + width + hint);
        }
    }

    /** Counts numbers and words in the columns that the sample showed as text or empty, since the sample may mislead. */
    private void watchPresumedText() {
        for (int c : roles.presumedText()) {
            CellKind token = line.isWord(c) ? CellKind.TEXT : CellKind.of(line.text(c));
            if (token == CellKind.TEXT || token == CellKind.LIST) {
                numbersOverWords[c]--;
                if (firstWord[c] == null) {
                    firstWord[c] = collector.where(this, c) + ": " + MessageText.quote(line.text(c));
                }
            } else if (token.isNumeric()
                    && firstWord[c] == null
                    && roles.schema().get(c).kind() == Kind.EMPTY) {
                promoteToCoordinate(c);
            } else if (token.isNumeric()) {
                numbersOverWords[c]++;
            }
        }
    }

    /** Makes a coordinate of a column that was empty so far. Every earlier row lacks it, so none of them is kept. */
    private void promoteToCoordinate(int column) {
        long earlier = collector.seen();
        roles = ColumnRoles.of(roles.schema().with(column, Kind.NUMBER), job);
        collector = new RowCollector(roles, job);
        LineCursor current = line;
        SampleCursor first = new SampleCursor(dialect.body().rows().iterator());
        first.next();
        line = first;
        for (long i = 0; i < earlier; i++) {
            collector.reject(this, column);
        }
        line = current;
    }

    private void refuseLostNumbers() {
        for (int c : roles.presumedText()) {
            if (numbersOverWords[c] > 0) {
                throw new InputException(firstWord[c]
                        + " is not a number, though most of the column's cells are; name the column in --label or --exclude,"
                        + " or in --columns with --missing drop");
            }
        }
    }

    @Override
    public double number(int column) {
        double value = line.plainNumber(column, decimalMark.point());
        return Double.isNaN(value) ? localeNumber(column) : value;
    }

    private double localeNumber(int column) {
        try {
            return decimalMark.parse(line.text(column));
        } catch (InputException e) {
            throw new InputException(collector.where(this, column) + ": " + e.getMessage(), e);
        }
    }

    @Override
    public String text(int column) {
        return line.text(column);
    }

    @Override
    public void label(int column, LabelStore labels) {
        line.label(column, labels);
    }

    @Override
    public boolean list(int column, double[] target, int offset) {
        double[] list = NumberListParser.parse(line.text(column));
        if (list == null) {
            return false;
        }
        collector.requireListLength(this, column, list.length);
        System.arraycopy(list, 0, target, offset, list.length);
        return Arrays.stream(list).allMatch(Double::isFinite);
    }

    @Override
    public Optional<String> place() {
        return Optional.of((delimiter == CELLS ? "sheet row " : "line ") + line.number());
    }
}
