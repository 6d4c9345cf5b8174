package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.number.LocaleNumbers;
import io.kdemode.io.internal.table.FileColumn;
import io.kdemode.io.internal.table.FileColumn.Kind;
import io.kdemode.io.internal.table.FileSchema;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The header, columns and comment style of a delimited text, as inferred from its first lines.
 *
 * @param header the line of names, if there is one
 * @param start the number of the last line before the rows
 * @param hashedRows whether a line that begins with # and fits the columns is a row
 */
record CsvDialect(
        FileSchema schema, SampleRows body, @Nullable SampleLine header, long start, boolean hashedRows) {
    static final String COMMA_HINT = "; if its commas are decimal marks, give --decimal ,";

    static CsvDialect of(List<SampleLine> sample, char delimiter, ReadJob job) {
        List<SampleLine> lines = sample.stream().filter(line -> !line.hashed()).toList();
        boolean allHashed = !lines.isEmpty() && lines.stream().noneMatch(SampleLine::hasNumber);
        if (allHashed) {
            lines = sample.stream()
                    .filter(line -> !line.hashed() || (isTag(line) && line.hasNumber()))
                    .toList();
        }
        List<SampleLine> numeric = lines.stream().filter(SampleLine::hasNumber).toList();
        if (numeric.isEmpty()) {
            throw new InputException(nothingIn(lines));
        }
        if (delimiter == CsvTokenizer.BLANKS && numeric.stream().allMatch(CsvDialect::isSparse)) {
            throw new InputException("it holds index:value pairs, as LIBSVM writes them; save the dense array as NPY");
        }
        int common = delimiter == TextTableReader.CELLS ? Integer.MAX_VALUE : SampleLine.commonWidth(numeric);
        // A title may be wider than the table, and a delimiter may end every line.
        int trimmedWidth = lines.stream()
                .mapToInt(SampleLine::trimmedWidth)
                .filter(r -> r <= common)
                .max()
                .orElse(common);
        int width = Math.max(1, Math.min(common, trimmedWidth));
        SampleRows rough = body(lines.subList(lines.indexOf(numeric.get(0)), lines.size()), width, delimiter);
        TableHeader heading = TableHeader.find(lines, rough, delimiter, job);
        if (heading.firstRow() == lines.size()) {
            throw new InputException("there are no rows below the header");
        }
        SampleRows body = body(lines.subList(heading.firstRow(), lines.size()), width, delimiter);
        SampleLine header = heading.line();
        List<String> names =
                header != null ? names(header, body, delimiter) : commentedNames(sample, body, delimiter, job);
        if (header == null && delimiter == ',') {
            refuseSplitDecimals(body, job);
        }
        long start =
                heading.firstRow() == 0 ? 0 : lines.get(heading.firstRow() - 1).number();
        return new CsvDialect(schema(names, body), body, header, start, body.kinds()[0] == Kind.TEXT);
    }

    private static boolean isSparse(SampleLine line) {
        return line.width() > 2
                && Arrays.stream(line.cells())
                        .skip(1)
                        .allMatch(cell -> cell.matches("[1-9]\\d*+:-?[\\d.][-+\\d.eE]*+"));
    }

    private static SampleRows body(List<SampleLine> lines, int width, char delimiter) {
        List<SampleLine> full = lines.stream()
                .filter(line ->
                        line.trimmedWidth() <= width && (line.width() >= width || delimiter == TextTableReader.CELLS))
                .toList();
        return SampleRows.of(full.isEmpty() ? lines : full, width);
    }

    private static String nothingIn(List<SampleLine> lines) {
        if (lines.size() < 2) {
            return lines.isEmpty()
                    ? "there are no rows"
                    : "there are no rows of numbers, only "
                            + MessageText.quote(
                                    String.join(" ", lines.get(0).cells()).strip());
        }
        SampleLine line = lines.get(1);
        return "no column holds numbers: line " + line.number() + " begins with " + MessageText.quote(line.cell(0))
                + "; if something unusual parts the cells, give it with --delimiter";
    }

    /** Tells whether a line begins like #ff8800 or #news, and not like a comment in prose. */
    static boolean isTag(SampleLine line) {
        return line.cell(0).length() > 1
                && !Character.isWhitespace(line.cell(0).charAt(1))
                && line.cell(0).charAt(1) != '#';
    }

    private static List<String> names(SampleLine header, SampleRows body, char delimiter) {
        List<String> names =
                new ArrayList<>(Arrays.asList(header.cells()).subList(0, Math.min(header.width(), body.width())));
        if (TableHeader.lacksRowNameCell(header, body, delimiter)) {
            names.add(0, "");
        }
        return names;
    }

    /** NumPy's savetxt writes the header as a comment, and some tables call their first column #. */
    private static List<String> commentedNames(List<SampleLine> sample, SampleRows body, char delimiter, ReadJob job) {
        int first = sample.indexOf(body.rows().get(0));
        if (first < 1 || !sample.get(first - 1).hashed() || job.options().header() != null || body.width() < 2) {
            return List.of();
        }
        SampleLine comment = sample.get(first - 1);
        List<String> names = new ArrayList<>(Arrays.asList(comment.cells()));
        String rest = names.get(0).substring(1).strip();
        if (!rest.isEmpty()) {
            names.set(0, rest);
        } else if (delimiter == CsvTokenizer.BLANKS) {
            names.remove(0);
        }
        if (names.size() != body.width() || names.stream().anyMatch(name -> CellKind.of(name) != CellKind.TEXT)) {
            return List.of();
        }
        job.note("the column names are taken from the comment on line " + comment.number());
        return names;
    }

    /** Refuses lines such as 1,05. The leading zero suggests one number with a decimal comma, and not two columns. */
    private static void refuseSplitDecimals(SampleRows body, ReadJob job) {
        if (job.options().delimiter() != 0 || job.options().decimal() != 0 || body.width() % 2 != 0) {
            return;
        }
        SampleLine ambiguous = null;
        for (SampleLine row : body.rows()) {
            for (int c = 0; c < body.width(); c += 2) {
                String whole = row.cell(c).startsWith("-") ? row.cell(c).substring(1) : row.cell(c);
                String fraction = row.cell(c + 1);
                if (!LocaleNumbers.isDigits(whole)
                        || !LocaleNumbers.isDigits(fraction)
                        || (whole.length() > 1 && whole.startsWith("0"))) {
                    return;
                }
                if (ambiguous == null
                        && (row.cell(c).equals("-0") || (fraction.length() > 1 && fraction.startsWith("0")))) {
                    ambiguous = row;
                }
            }
        }
        if (ambiguous != null) {
            throw new InputException(
                    "line " + ambiguous.number() + " (" + MessageText.quote(String.join(",", ambiguous.cells()))
                            + ") can be read in more than one way; if its commas part columns, give --delimiter ,"
                            + COMMA_HINT);
        }
    }

    private static FileSchema schema(List<String> names, SampleRows body) {
        List<FileColumn> columns = new ArrayList<>();
        boolean leading = !names.isEmpty();
        for (int c = 0; c < body.width(); c++) {
            String name = c < names.size() ? names.get(c) : "";
            Kind kind = body.kinds()[c];
            boolean index = (leading && name.isEmpty()) || FileColumn.namesIndex(name);
            int length = kind == Kind.NUMBER ? body.listLength(c) : 0;
            if (length > 0) {
                columns.add(new FileColumn(name, Kind.LIST, length));
            } else if (length < 0) {
                columns.add(new FileColumn(name, Kind.TEXT));
            } else {
                columns.add(new FileColumn(name, index && kind == Kind.NUMBER ? Kind.INDEX : kind));
            }
            leading &= name.isEmpty();
        }
        return new FileSchema(columns, !names.isEmpty());
    }
}
