package io.kdemode.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/** Parses plain decimal numbers from bytes, correctly rounded. */
final class Decimal {
    /** The powers of ten that float64 holds exactly. */
    private static final double[] TENS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private static final int MAX_DIGITS = 18;
    private static final int MAX_LENGTH = 2048;

    private Decimal() {}

    /** Returns the value of a sign, digits with at most one {@code point}, and an exponent; or NaN for other text. */
    static double parse(byte[] text, int from, int to, int point) {
        if (from == to) {
            return Double.NaN;
        }
        boolean negative = text[from] == '-';
        int first = negative || text[from] == '+' ? from + 1 : from;
        int i = first;
        long digits = 0;
        for (; i < to && (char) (text[i] - '0') < 10; i++) {
            digits = digits * 10 + (text[i] - '0');
        }
        int count = i - first;
        int scale = 0;
        if (i < to && text[i] == point) {
            int fraction = ++i;
            for (; i < to && (char) (text[i] - '0') < 10; i++) {
                digits = digits * 10 + (text[i] - '0');
            }
            scale = fraction - i;
            count -= scale;
        }
        if (count == 0) {
            return Double.NaN;
        }
        if (i < to) {
            int exponent = exponent(text, i, to);
            if (exponent == Integer.MIN_VALUE) {
                return Double.NaN;
            }
            scale += exponent;
        }
        if (count > MAX_DIGITS || digits > 1L << 53 || Math.abs(scale) >= TENS.length) {
            return hard(text, from, to, point);
        }
        // Both operands are exact, so the one operation rounds correctly (Clinger, 1990).
        double value = scale < 0 ? (double) digits / TENS[-scale] : (double) digits * TENS[scale];
        return negative ? -value : value;
    }

    /** Returns the value of an exponent such as e-7, capped far out of range; or the least int for other text. */
    private static int exponent(byte[] text, int from, int to) {
        int i = from + 1;
        boolean negative = i < to && text[i] == '-';
        if (negative || (i < to && text[i] == '+')) {
            i++;
        }
        if ((text[from] | 0x20) != 'e' || i == to) {
            return Integer.MIN_VALUE;
        }
        int value = 0;
        for (; i < to; i++) {
            if ((char) (text[i] - '0') >= 10) {
                return Integer.MIN_VALUE;
            }
            value = Math.min(value * 10 + (text[i] - '0'), 1 << 20);
        }
        return negative ? -value : value;
    }

    private static double hard(byte[] text, int from, int to, int point) {
        if (to - from > MAX_LENGTH) {
            return Double.NaN;
        }
        if (point == '.') {
            return JavaDoubleParser.parseDouble(text, from, to - from);
        }
        byte[] copy = Arrays.copyOfRange(text, from, to);
        for (int i = 0; i < copy.length; i++) {
            copy[i] = copy[i] == point ? (byte) '.' : copy[i];
        }
        return JavaDoubleParser.parseDouble(copy);
    }
}
