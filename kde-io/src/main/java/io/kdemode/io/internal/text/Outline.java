package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Column;
import io.kdemode.io.internal.table.Column.Kind;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Schema;
import io.kdemode.io.internal.table.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a table, as its first lines show it.
 *
 * @param header the line of names, if there is one
 * @param start the number of the last line before the rows
 * @param hashedRows whether a line that begins with # and fits the columns is a row
 */
record Outline(Schema schema, Body body, @Nullable Line header, long start, boolean hashedRows) {
    static final String COMMA_HINT = "; if its commas are decimal marks, give --decimal ,";

    static Outline of(List<Line> sample, char delimiter, Job job) {
        List<Line> lines = sample.stream().filter(line -> !line.hashed()).toList();
        boolean allHashed = !lines.isEmpty() && lines.stream().noneMatch(Line::hasNumber);
        if (allHashed) {
            lines = sample.stream()
                    .filter(line -> !line.hashed() || (isTag(line) && line.hasNumber()))
                    .toList();
        }
        List<Line> numeric = lines.stream().filter(Line::hasNumber).toList();
        if (numeric.isEmpty()) {
            throw new InputException(nothingIn(lines));
        }
        if (delimiter == Tokenizer.BLANKS && numeric.stream().allMatch(Outline::isSparse)) {
            throw new InputException("it holds index:value pairs, as LIBSVM writes them; save the dense array as NPY");
        }
        int common = delimiter == Table.CELLS ? Integer.MAX_VALUE : Line.commonWidth(numeric);
        // A title may be wider than the table, and a delimiter may end every line.
        int reach = lines.stream()
                .mapToInt(Line::reach)
                .filter(r -> r <= common)
                .max()
                .orElse(common);
        int width = Math.max(1, Math.min(common, reach));
        Body rough = body(lines.subList(lines.indexOf(numeric.get(0)), lines.size()), width, delimiter);
        Heading heading = Heading.find(lines, rough, delimiter, job);
        if (heading.firstRow() == lines.size()) {
            throw new InputException("there are no rows below the header");
        }
        Body body = body(lines.subList(heading.firstRow(), lines.size()), width, delimiter);
        Line header = heading.line();
        List<String> names =
                header != null ? names(header, body, delimiter) : commentedNames(sample, body, delimiter, job);
        if (header == null && delimiter == ',') {
            refuseSplitDecimals(body, job);
        }
        long start = header != null
                ? header.number()
                : heading.firstRow() == 0
                        ? 0
                        : lines.get(heading.firstRow() - 1).number();
        return new Outline(schema(names, body), body, header, start, body.kinds()[0] == Kind.TEXT);
    }

    private static boolean isSparse(Line line) {
        return line.width() > 2
                && Arrays.stream(line.cells())
                        .skip(1)
                        .allMatch(cell -> cell.matches("[1-9]\\d*+:-?[\\d.][-+\\d.eE]*+"));
    }

    private static Body body(List<Line> lines, int width, char delimiter) {
        List<Line> full = lines.stream()
                .filter(line -> line.reach() <= width && (line.width() >= width || delimiter == Table.CELLS))
                .toList();
        return Body.of(full.isEmpty() ? lines : full, width);
    }

    private static String nothingIn(List<Line> lines) {
        if (lines.size() < 2) {
            return lines.isEmpty()
                    ? "there are no rows"
                    : "there are no rows of numbers, only "
                            + Words.quote(String.join(" ", lines.get(0).cells()).strip());
        }
        Line line = lines.get(1);
        return "no column holds numbers: line " + line.number() + " begins with " + Words.quote(line.cell(0))
                + "; if something unusual parts the cells, give it with --delimiter";
    }

    /** Tells whether a line begins like #ff8800 or #news, and not like a comment in prose. */
    static boolean isTag(Line line) {
        return line.cell(0).length() > 1
                && !Character.isWhitespace(line.cell(0).charAt(1))
                && line.cell(0).charAt(1) != '#';
    }

    private static List<String> names(Line header, Body body, char delimiter) {
        List<String> names =
                new ArrayList<>(Arrays.asList(header.cells()).subList(0, Math.min(header.width(), body.width())));
        if (Heading.isShort(header, body, delimiter)) {
            names.add(0, "");
        }
        return names;
    }

    /** NumPy's savetxt writes the header as a comment, and some tables call their first column #. */
    private static List<String> commentedNames(List<Line> sample, Body body, char delimiter, Job job) {
        int first = sample.indexOf(body.rows().get(0));
        if (first < 1 || !sample.get(first - 1).hashed() || job.options().header() != null || body.width() < 2) {
            return List.of();
        }
        Line comment = sample.get(first - 1);
        List<String> names = new ArrayList<>(Arrays.asList(comment.cells()));
        String rest = names.get(0).substring(1).strip();
        if (!rest.isEmpty()) {
            names.set(0, rest);
        } else if (delimiter == Tokenizer.BLANKS) {
            names.remove(0);
        }
        if (names.size() != body.width() || names.stream().anyMatch(name -> Token.of(name) != Token.TEXT)) {
            return List.of();
        }
        job.note("the column names are taken from the comment on line " + comment.number());
        return names;
    }

    /** Unquoted decimal commas split 1,05 into two whole numbers, the second of which nobody would write so. */
    private static void refuseSplitDecimals(Body body, Job job) {
        if (job.options().delimiter() != 0 || job.options().decimal() != 0 || body.width() % 2 != 0) {
            return;
        }
        Line telling = null;
        for (Line row : body.rows()) {
            for (int c = 0; c < body.width(); c += 2) {
                String whole = row.cell(c).startsWith("-") ? row.cell(c).substring(1) : row.cell(c);
                String fraction = row.cell(c + 1);
                if (!Spelling.isNatural(whole)
                        || !Spelling.isNatural(fraction)
                        || (whole.length() > 1 && whole.startsWith("0"))) {
                    return;
                }
                if (telling == null
                        && (row.cell(c).equals("-0") || (fraction.length() > 1 && fraction.startsWith("0")))) {
                    telling = row;
                }
            }
        }
        if (telling != null) {
            throw new InputException("line " + telling.number() + " (" + Words.quote(String.join(",", telling.cells()))
                    + ") can be read in more than one way; if its commas part columns, give --delimiter ,"
                    + COMMA_HINT);
        }
    }

    private static Schema schema(List<String> names, Body body) {
        List<Column> columns = new ArrayList<>();
        boolean leading = !names.isEmpty();
        for (int c = 0; c < body.width(); c++) {
            String name = c < names.size() ? names.get(c) : "";
            Kind kind = body.kinds()[c];
            boolean index = (leading && name.isEmpty()) || Column.namesIndex(name);
            int span = kind == Kind.NUMBER ? body.listLength(c) : 0;
            if (span > 0) {
                columns.add(new Column(name, Kind.LIST, span));
            } else if (span < 0) {
                columns.add(new Column(name, Kind.TEXT));
            } else {
                columns.add(new Column(name, index && kind == Kind.NUMBER ? Kind.INDEX : kind));
            }
            leading &= name.isEmpty();
        }
        return new Schema(columns, !names.isEmpty());
    }
}
