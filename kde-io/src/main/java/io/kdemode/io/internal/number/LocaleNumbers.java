package io.kdemode.io.internal.number;

/** Reads numbers as people write them: with either decimal mark, thousands separators and a typographic minus. */
public final class LocaleNumbers {
    private static final String GROUP_MARKS = " '\u00A0\u2009\u202F\u2019";

    private LocaleNumbers() {}

    /** Returns the value of text in which {@code point} is the decimal mark, or NaN if it is not a number. */
    public static double parse(String text, char point) {
        byte[] plain = new byte[text.length() + 1];
        int length = 0;
        int i = 0;
        if (!text.isEmpty() && "+-\u2212\u2013".indexOf(text.charAt(0)) >= 0) {
            plain[length++] = (byte) (text.charAt(i++) == '+' ? '+' : '-');
        }
        for (int end = groupsEnd(text, i, point); i < end; i++) {
            if (isDigit(text, i)) {
                plain[length++] = (byte) text.charAt(i);
            }
        }
        for (; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean fortran = (c == 'D' || c == 'd') && (text.startsWith("+", i + 1) || text.startsWith("-", i + 1));
            if (c == ',' && !isDigit(text, i + 1)) {
                return Double.NaN;
            }
            plain[length++] = (byte) (fortran ? 'e' : c == '\u2212' ? '-' : c < 0x80 ? c : '?');
        }
        return DecimalParser.parse(plain, 0, length, point);
    }

    /** Returns where a whole part such as 1,234,567 or 12,34,567 ends, or {@code from} if none begins there. */
    private static int groupsEnd(String text, int from, char point) {
        int i = digitsEnd(text, from);
        if (i == from || i - from > 3 || i == text.length() || text.charAt(from) == '0') {
            return from;
        }
        char mark = text.charAt(i);
        if (mark != (point == '.' ? ',' : '.') && GROUP_MARKS.indexOf(mark) < 0) {
            return from;
        }
        int group = 0;
        while (i < text.length() && text.charAt(i) == mark) {
            int end = digitsEnd(text, i + 1);
            group = end - i - 1;
            if (group != 3 && (group != 2 || mark != ',')) {
                return from;
            }
            i = end;
        }
        return group == 3 ? i : from;
    }

    private static int digitsEnd(String text, int from) {
        int i = from;
        while (isDigit(text, i)) {
            i++;
        }
        return i;
    }

    private static boolean isDigit(String text, int i) {
        return i < text.length() && text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }

    /** Returns the value of text under whichever decimal mark makes it a number, the point first; or NaN. */
    public static double guess(String text) {
        double value = parse(text, '.');
        return Double.isNaN(value) ? parse(text, ',') : value;
    }

    /** Tells whether text is digits and nothing else. */
    public static boolean isDigits(String text) {
        return !text.isEmpty() && digitsEnd(text, 0) == text.length();
    }
}
