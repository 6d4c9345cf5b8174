package io.kdemode.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Formats a file's text and numbers for messages, shortened and without control characters. */
public final class MessageText {
    private static final int MAX_TEXT = 40;
    private static final int MAX_ITEMS = 8;

    private MessageText() {}

    /** Returns text in quotes, shortened and without control characters. */
    public static String quote(String text) {
        return "'" + brief(text) + "'";
    }

    /** Returns text shortened and without control characters. */
    public static String brief(String text) {
        StringBuilder out = new StringBuilder();
        int i = 0;
        while (i < text.length() && i < MAX_TEXT) {
            int c = text.codePointAt(i);
            out.appendCodePoint(Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c);
            i += Character.charCount(c);
        }
        return i < text.length() ? out + "..." : out.toString();
    }

    /** Lists items, leaving out the middle of a long list. */
    public static String list(int count, IntFunction<String> item) {
        List<String> shown = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            if (count > MAX_ITEMS && i == MAX_ITEMS / 2) {
                shown.add("...");
                i = count - 2;
            }
            shown.add(brief(item.apply(i)));
        }
        return String.join(", ", shown);
    }

    /** Lists items, leaving out the middle of a long list. */
    public static String list(List<String> items) {
        return list(items.size(), items::get);
    }

    /** Returns "1 row" or "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns a float32 as a label, with no more digits than identify it. */
    public static String float32(float value) {
        return value == Math.rint(value) ? number(value) : Float.toString(value);
    }

    /** Returns a number as a label: whole numbers have no fraction. */
    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 0x1p63
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
