package io.kdemode.io.internal.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.kdemode.api.InputException;
import io.kdemode.io.internal.number.DecimalParser;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.table.FileColumn;
import io.kdemode.io.internal.table.FileColumn.Kind;
import io.kdemode.io.internal.table.MessageText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** One field of the rows of a JSON file: what the first pass saw in it, and its cell in the current row. */
final class JsonColumn {
    private final String name;
    private final List<String> firstStrings = new ArrayList<>();
    private long numbers;
    private long strings;

    /** How many of the strings are numbers, such as "1.5". Converters from CSV write them so. */
    private long quotedNumbers;

    private boolean quotedFractions;
    private long lists;
    private long others;
    private int firstLength;

    /** The row that the cell belongs to. A field that the current row lacks still holds an earlier one. */
    private long row = -1;

    private double number;
    private String text = "";
    private double[] list = {};
    private int length;
    private boolean label;

    JsonColumn(String name) {
        this.name = name;
    }

    /** Keeps the digits of numbers from now on, since a long id does not fit a double. */
    void useAsLabel() {
        label = true;
    }

    /** Consumes a value. The first pass only counts its kind, and converts no number. */
    void read(JsonParser json, long currentRow, boolean firstPass) throws IOException {
        if (row == currentRow) {
            throw new InputException("a record has two fields that make the column " + MessageText.quote(name));
        }
        row = currentRow;
        number = Double.NaN;
        text = "";
        length = 0;
        JsonToken token = json.currentToken();
        if (token.isNumeric()) {
            numbers++;
            number = firstPass ? 0 : json.getDoubleValue();
            text = label || !Double.isFinite(number) ? json.getText() : "";
        } else if (token == JsonToken.START_ARRAY) {
            readList(json, firstPass);
        } else if (token == JsonToken.START_OBJECT) {
            others++;
            json.skipChildren();
        } else if (token != JsonToken.VALUE_NULL) {
            readString(json, firstPass);
        }
    }

    private void readString(JsonParser json, boolean firstPass) throws IOException {
        // The first pass stops looking at a column once it is plainly text.
        text = !firstPass || strings <= 2 * quotedNumbers + FileColumn.SAMPLE ? json.getText() : "";
        if (!firstPass || json.getTextLength() == 0) {
            return;
        }
        strings++;
        double value = parse(text);
        if (!Double.isNaN(value)) {
            quotedNumbers++;
            quotedFractions |= text.contains(".") || value != Math.rint(value);
        }
        if (firstStrings.size() < FileColumn.SAMPLE) {
            firstStrings.add(text);
        }
    }

    /** Nested lists are flattened. */
    private void readList(JsonParser json, boolean firstPass) throws IOException {
        boolean numeric = true;
        for (int depth = 1; depth > 0; ) {
            JsonToken token = json.nextToken();
            if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                depth += token == JsonToken.START_ARRAY ? 1 : -1;
            } else if (token.isNumeric() || token == JsonToken.VALUE_NULL) {
                add(token.isNumeric() && !firstPass ? json.getDoubleValue() : Double.NaN);
            } else {
                double value = token == JsonToken.VALUE_STRING ? parse(json.getText()) : Double.NaN;
                numeric &= !Double.isNaN(value);
                add(value);
                json.skipChildren();
            }
        }
        others += numeric ? 0 : 1;
        lists += numeric && length > 0 ? 1 : 0;
        firstLength = firstLength == 0 && numeric ? length : firstLength;
    }

    private void add(double value) {
        if (length == list.length) {
            list = Arrays.copyOf(list, 2 * InputLimits.columns(length + 1L));
        }
        list[length++] = value;
    }

    boolean hasUnquotedNumbers() {
        return numbers + lists > 0;
    }

    boolean isMostlyNumbers() {
        return numbers + quotedNumbers >= Math.max(1, Math.max(strings - quotedNumbers, others));
    }

    /**
     * Returns the kind that most cells have. Whole numbers in quotes are ids, unless the file quotes all its numbers.
     *
     * @param index the columns that the file declares to be row names
     */
    FileColumn describe(boolean allQuoted, Set<String> index) {
        if (lists > 0 && lists >= Math.max(numbers, Math.max(strings, others))) {
            return new FileColumn(name, Kind.LIST, firstLength);
        }
        if (isMostlyNumbers() && (numbers > 0 || quotedFractions || allQuoted)) {
            return new FileColumn(name, index.contains(name) || FileColumn.namesIndex(name) ? Kind.INDEX : Kind.NUMBER);
        }
        return strings > others
                ? FileColumn.ofStrings(name, firstStrings, false)
                : new FileColumn(name, others > 0 ? Kind.OTHER : Kind.EMPTY);
    }

    private static double parse(String cell) {
        return DecimalParser.parse(cell.getBytes(ISO_8859_1));
    }

    double number(long currentRow) {
        return row != currentRow ? Double.NaN : Double.isNaN(number) ? parse(text) : number;
    }

    String text(long currentRow) {
        return row != currentRow ? "" : length > 0 ? "[...]" : text;
    }

    int listLength(long currentRow) {
        return row != currentRow ? 0 : length;
    }

    boolean copyList(double[] target, int offset) {
        System.arraycopy(list, 0, target, offset, length);
        return Arrays.stream(list, 0, length).allMatch(Double::isFinite);
    }
}
