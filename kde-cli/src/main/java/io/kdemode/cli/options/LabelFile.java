package io.kdemode.cli.options;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.cli.shell.ErrorReporter;
import io.kdemode.io.PointTable;
import io.kdemode.report.internal.format.NumberText;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The lines of the file that {@code --labels-from} names: one for each data row of the input, whether kept or not. */
record LabelFile(Path path, List<String> lines) {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    /** Reads UTF-8, or UTF-16 that starts with a byte-order mark. The path {@code -} is standard input. */
    static LabelFile read(Path path, InputStream standardInput) {
        try (InputStream in =
                new BufferedInputStream(path.toString().equals("-") ? standardInput : Files.newInputStream(path))) {
            Charset encoding = encoding(in);
            BufferedReader reader = new BufferedReader(new InputStreamReader(in, encoding.newDecoder()));
            reader.mark(1);
            if (reader.read() != BYTE_ORDER_MARK) {
                reader.reset();
            }
            List<String> lines = new ArrayList<>();
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                lines.add(line);
            }
            return new LabelFile(path, lines);
        } catch (CharacterCodingException e) {
            throw new InputException("--labels-from " + path + " is not plain text in UTF-8", e);
        } catch (IOException e) {
            throw new InputException("cannot read --labels-from " + path + ": " + ErrorReporter.reason(e), e);
        }
    }

    private static Charset encoding(InputStream in) throws IOException {
        in.mark(2);
        int start = in.read() << 8 | in.read();
        in.reset();
        return start == BYTE_ORDER_MARK || start == Character.reverseBytes(BYTE_ORDER_MARK) ? UTF_16 : UTF_8;
    }

    /** Returns a table's points with these labels in place of their own. */
    PointSet label(PointTable table) {
        PointSet points = table.points();
        long rows = table.sourceRowCount();
        if (lines.size() != rows) {
            throw new InputException("--labels-from " + path + " has " + NumberText.count(lines.size(), "line")
                    + ", but the input has " + NumberText.count(rows, "data row")
                    + "\nIt needs one line for each, dropped rows included, and no header.");
        }
        return points.withLabels(IntStream.range(0, points.size())
                .mapToObj(row -> lines.get(Math.toIntExact(table.sourceRow(row))))
                .toList());
    }
}
