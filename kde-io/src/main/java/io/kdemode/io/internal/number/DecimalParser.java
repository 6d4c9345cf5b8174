package io.kdemode.io.internal.number;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Parses plain decimal numbers from bytes, correctly rounded: a sign, digits with at most one decimal mark, and an
 * exponent. It finds where a number ends as it goes, so a text is passed over only once.
 *
 * <p>The array must hold a byte that cannot be part of a number after the number, because the loops do not test for its end.
 */
public final class DecimalParser {
    /** This many digits always fit in 64 bits. */
    private static final int MAX_DIGITS = 19;

    private static final int MAX_LENGTH = 2048;

    private double value;

    /** Returns the value of text that is one number, or else NaN. */
    public static double parse(byte[] text, int from, int to, int point) {
        DecimalParser decimal = new DecimalParser();
        return decimal.scan(text, from, point) == to ? decimal.value : Double.NaN;
    }

    /** Returns the value of a whole array that is one number with a decimal point, or else NaN. */
    public static double parse(byte[] text) {
        return parse(Arrays.copyOf(text, text.length + 1), 0, text.length, '.');
    }

    /** Returns what the last scan found, which is NaN if no number began there. */
    public double value() {
        return value;
    }

    /** Reads the number that begins at {@code from}, and returns where it ends. */
    public int scan(byte[] text, int from, int point) {
        // No branch on the sign, which the processor could not predict.
        int minus = equal(text[from], '-');
        int first = from + minus + equal(text[from], '+');
        int i = first;
        long digits = 0;
        for (int digit; (digit = (char) (text[i] - '0')) < 10; i++) {
            digits = digits * 10 + digit;
        }
        int count = i - first;
        int scale = 0;
        if (text[i] == point) {
            int fraction = ++i;
            for (int digit; (digit = (char) (text[i] - '0')) < 10; i++) {
                digits = digits * 10 + digit;
            }
            scale = fraction - i;
            count -= scale;
        }
        if (count == 0) {
            value = Double.NaN;
            return from;
        }
        if (count <= PowersOfTen.EXACT_DIGITS && (text[i] | 0x20) != 'e') {
            value = PowersOfTen.shift(digits, -scale);
        } else {
            i = finish(text, first, i, digits, count, scale, point);
        }
        value = Double.longBitsToDouble(Double.doubleToRawLongBits(value) | ((long) minus << 63));
        return i;
    }

    /** Completes a number that has an exponent, or too many digits for the fast path. Returns where it ends. */
    private int finish(byte[] text, int first, int from, long digits, int count, int scale, int point) {
        int end = (text[from] | 0x20) == 'e' ? exponentEnd(text, from) : from;
        boolean fitsLong = count <= MAX_DIGITS
                || (count < MAX_LENGTH && count - leadingZeros(text, first, from, point) <= MAX_DIGITS);
        value = fitsLong
                ? PowersOfTen.scale(digits, end == from ? scale : scale + exponent(text, from + 1, end))
                : Double.NaN;
        if (Double.isNaN(value)) {
            value = parseSlowly(text, first, end, point);
        }
        return end;
    }

    /** Returns 1 if two bytes are equal, and 0 if not. */
    private static int equal(int a, int b) {
        return (((a ^ b) & 0xFF) - 1) >>> 31;
    }

    private static int leadingZeros(byte[] text, int from, int to, int point) {
        int zeros = 0;
        for (int i = from; i < to && (text[i] == '0' || text[i] == point); i++) {
            zeros += text[i] == '0' ? 1 : 0;
        }
        return zeros;
    }

    /** Returns where an exponent such as e-7 ends, or {@code from} if no digit follows the e. */
    private static int exponentEnd(byte[] text, int from) {
        int first = text[from + 1] == '-' || text[from + 1] == '+' ? from + 2 : from + 1;
        int i = first;
        while ((char) (text[i] - '0') < 10) {
            i++;
        }
        return i == first ? from : i;
    }

    /** Returns the value of a sign and digits, capped far out of range. */
    private static int exponent(byte[] text, int from, int to) {
        int exponent = 0;
        for (int i = text[from] < '0' ? from + 1 : from; i < to; i++) {
            exponent = Math.min(exponent * 10 + (text[i] - '0'), 1 << 20);
        }
        return text[from] == '-' ? -exponent : exponent;
    }

    private static double parseSlowly(byte[] text, int from, int to, int point) {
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
