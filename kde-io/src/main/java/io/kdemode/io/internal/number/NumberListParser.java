package io.kdemode.io.internal.number;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A whole vector in one cell, as pandas and databases save embeddings: [0.1, 0.2] or [0.1 0.2]. */
public final class NumberListParser {
    private NumberListParser() {}

    /** Returns the numbers of a list of two or more, or null for any other text. */
    public static double @Nullable [] parse(String cell) {
        if (!cell.startsWith("[") || !cell.endsWith("]")) {
            return null;
        }
        byte[] text = cell.getBytes(ISO_8859_1);
        int end = text.length - 1;
        double[] values = new double[text.length / 2];
        int count = 0;
        int commas = 0;
        DecimalParser decimal = new DecimalParser();
        for (int i = skipBlanks(text, 1); i < end; count++) {
            int after = decimal.scan(text, i, '.');
            values[count] = decimal.value();
            i = skipBlanks(text, after);
            if (text[i] == ',') {
                commas++;
                i = skipBlanks(text, i + 1);
            }
            if (Double.isNaN(values[count]) || (i == after && i < end)) {
                return null;
            }
        }
        // Commas between only some of the numbers may be decimal marks.
        return count > 1 && (commas == 0 || commas == count - 1) ? Arrays.copyOf(values, count) : null;
    }

    private static int skipBlanks(byte[] text, int from) {
        int i = from;
        while ((text[i] & 0xFF) <= ' ') {
            i++;
        }
        return i;
    }
}
